//! Lowering the calling thread's priority, which threads that it starts inherit. Only Linux gives
//! each thread its own. Where it is forbidden, the work still gets done.

/// A little below the threads that serve connections.
pub fn lower() {
    #[cfg(target_os = "linux")]
    set_niceness(5);
}

/// As low as there is.
pub fn make_idle() {
    #[cfg(target_os = "linux")]
    set_niceness(19);
}

#[cfg(target_os = "linux")]
fn set_niceness(niceness: i32) {
    rustix::process::setpriority_process(Some(rustix::thread::gettid()), niceness).unwrap_or_default();
}
