//! Lowering the calling thread's priority, which threads that it starts inherit. Only Linux gives
//! each thread its own. Where it is forbidden, the work still gets done.

/// A little below the threads that serve connections.
pub fn lower() {
    #[cfg(target_os = "linux")]
    set_niceness(5);
}

/// Gives way at once to any other thread that wakes. At the highest niceness a thread would first finish its time
/// slice, which is several times as long as a small request, so that is only the fallback.
pub fn make_idle() {
    #[cfg(target_os = "linux")]
    {
        use thread_priority::{NormalThreadSchedulePolicy, ThreadPriority, ThreadSchedulePolicy};
        let idle = ThreadSchedulePolicy::Normal(NormalThreadSchedulePolicy::Idle);
        let thread = thread_priority::thread_native_id();
        if thread_priority::set_thread_priority_and_policy(thread, ThreadPriority::Min, idle).is_err() {
            set_niceness(19);
        }
    }
}

#[cfg(target_os = "linux")]
fn set_niceness(niceness: i32) {
    rustix::process::setpriority_process(Some(rustix::thread::gettid()), niceness).unwrap_or_default();
}
