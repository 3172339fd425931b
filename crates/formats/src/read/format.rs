//! The formats that are read. A new one is a file with a `READER`, and a line here.

/// Hands the list to a macro: each format's variant, name and module. Of two that are equally sure, the first is tried first.
macro_rules! with_formats {
    ($receiver:ident) => {
        $receiver! {
            Json "json" native,
            Regex "regex" regex,
            Jflap "jflap" jflap,
            Jflap8 "jflap8" jflap8,
            AutomataLib "automata-lib" automata_lib,
            FsmDesigner "fsm-designer" fsm_designer,
            Automatarium "automatarium" automatarium,
            AutomatonSimulator "automatonsimulator" automaton_simulator,
            CodeRunner "coderunner" coderunner,
            LambdaFeedback "lambda-feedback" lambda_feedback,
            FiveTuple "five-tuple" five_tuple,
            StateObject "state-object" state_object,
            PySimpleAutomata "pysimpleautomata" pysimpleautomata,
            Noam "noam" noam,
            Dot "dot" dot,
            Mata "mata" mata,
            Table "table" table,
            Tikz "tikz" tikz,
            Mermaid "mermaid" mermaid,
            Named "named" named,
        }
    };
}

pub(super) use with_formats;

macro_rules! declare {
    ($($variant:ident $name:literal $module:ident,)*) => {
        /// The formats that are read.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        #[allow(missing_docs)]
        pub enum SourceFormat { $($variant,)* }

        impl SourceFormat {
            /// Every format with its name.
            pub const NAMED: &[(&str, Self)] = &[$(($name, Self::$variant),)*];

            /// The format's name.
            pub fn name(self) -> &'static str {
                Self::NAMED[self as usize].0
            }
        }
    };
}

with_formats!(declare);
