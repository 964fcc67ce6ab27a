//! What the prompt takes besides queries.

use std::path::PathBuf;

use super::keymap::Action;
use crate::formats::LoadOptions;
use crate::query::catalogue;
use crate::text::{self, syntax};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verb {
    Write,
    WriteAndQuit,
    Quit,
    Open,
    New,
    Reload,
    Export,
    Editor,
    /// Reads the file again, as a flag would.
    Read(Reading),
    /// The same as a key.
    Do(Action),
}

/// A flag of the command line that says how a file is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reading {
    Weight,
    Ends,
    Name,
    Directed,
    TwoWay,
    Nodes,
    Pairs,
    Profile,
    Format,
}

/// For OpenStreetMap. The first is the default.
pub(super) const PROFILES: [&str; 3] = ["drive", "bike", "walk"];

impl Reading {
    /// The options with this flag. Without an argument it is dropped, and one that takes none is turned over.
    pub(super) fn applied(self, mut options: LoadOptions, argument: Option<String>) -> Result<LoadOptions, String> {
        match self {
            Self::Weight => options.weight = argument,
            Self::Name => options.name = argument,
            Self::Directed => options.directed = (options.directed != Some(true)).then_some(true),
            Self::TwoWay => options.two_way ^= true,
            Self::Nodes => options.nodes = argument.as_deref().map(path),
            Self::Pairs => options.pairs = argument.as_deref().map(path),
            Self::Profile => options.profile = argument,
            Self::Format => options.format = argument,
            Self::Ends => {
                let split = |names: &str| {
                    let (from, to): (&str, &str) =
                        names.trim_matches('\'').split_once(',').ok_or("name two columns, as in :ends from,to")?;
                    Ok::<[String; 2], &str>([from, to].map(|name: &str| name.trim().to_owned()))
                };
                options.ends = argument.as_deref().map(split).transpose()?;
            }
        }
        Ok(options)
    }
}

#[derive(Debug)]
pub(super) struct Spec {
    /// The first is the one that is offered.
    pub(super) names: &'static [&'static str],
    pub(super) argument: &'static str,
    pub(super) help: &'static str,
    pub(super) verb: Verb,
}

const fn spec(names: &'static [&'static str], argument: &'static str, verb: Verb, help: &'static str) -> Spec {
    Spec { names, argument, help, verb }
}

pub(super) const COMMANDS: &[Spec] = &[
    spec(&["w", "write", "save"], "[FILE]", Verb::Write, "save, or save as FILE; w! overwrites unasked"),
    spec(&["q", "quit", "exit"], "", Verb::Quit, "quit; q! drops unsaved edits"),
    spec(&["wq", "x"], "[FILE]", Verb::WriteAndQuit, "save and quit"),
    spec(&["open", "o", "e"], "[FILE]", Verb::Open, "open FILE, or the start screen"),
    spec(&["new"], "", Verb::New, "start a new graph"),
    spec(&["reload"], "", Verb::Reload, "read the file again"),
    spec(&["export"], "[FILE]", Verb::Export, "write the answer to a .txt, .csv, .svg, .geojson or .json"),
    spec(&["editor"], "", Verb::Editor, "edit the file in $EDITOR"),
    spec(&["undirected"], "", Verb::Do(Action::Undirected), "ignore directions, or heed them again"),
    spec(&["directed"], "", Verb::Read(Reading::Directed), "read every link as one-way, or stop doing so"),
    spec(&["two-way"], "", Verb::Read(Reading::TwoWay), "join opposite arcs of equal weight, or stop doing so"),
    spec(&["weight"], "[NAME]", Verb::Read(Reading::Weight), "read weights from an attribute, geo or unit"),
    spec(&["ends"], "[A,B]", Verb::Read(Reading::Ends), "read a link's ends from these columns"),
    spec(&["name"], "[NAME]", Verb::Read(Reading::Name), "call nodes by this attribute, or by id"),
    spec(&["nodes"], "[FILE]", Verb::Read(Reading::Nodes), "add labels, places and attributes from a table"),
    spec(&["pairs"], "[FILE]", Verb::Read(Reading::Pairs), "add pairs and demands from a table"),
    spec(&["profile"], "[NAME]", Verb::Read(Reading::Profile), "read OpenStreetMap for drive, bike or walk"),
    spec(&["format"], "[NAME]", Verb::Read(Reading::Format), "read the file in this format"),
    spec(&["info"], "", Verb::Do(Action::Info), "how the file was read, and facts about its graph"),
    spec(&["help", "h"], "", Verb::Do(Action::Help), "keys, commands and queries"),
];

impl Spec {
    /// The command that a word names, with or without a `!`.
    pub(super) fn find(word: &str) -> Option<&'static Self> {
        COMMANDS.iter().find(|spec| spec.names.contains(&word.trim_end_matches('!')))
    }

    pub(super) fn takes_file(&self) -> bool {
        self.argument == "[FILE]"
    }

    /// Whether the command line has a flag of this name that does the same.
    pub(super) fn is_flag(&self) -> bool {
        matches!(self.verb, Verb::Read(_) | Verb::Do(Action::Undirected))
    }

    pub(super) fn usage(&self) -> String {
        format!("{} {}", self.names[0], self.argument).trim_end().to_owned()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Command {
    pub(super) verb: Verb,
    pub(super) forced: bool,
    pub(super) argument: Option<String>,
}

impl Command {
    /// Nothing if the line does not start with a command's name, or something like one.
    pub(super) fn parse(line: &str) -> Option<Result<Self, String>> {
        let (word, rest) = line.trim().split_once(' ').unwrap_or((line.trim(), ""));
        let Some(spec) = Spec::find(word) else {
            let names = COMMANDS.iter().map(|spec| spec.names[0]).filter(|name| name.len() > 2);
            let meant = text::closest(word, names.chain(catalogue::entries().map(|entry| entry.name)))?;
            let is_mistyped = Spec::find(meant).is_some() && catalogue::find(word).is_none();
            return is_mistyped.then(|| Err(format!("unknown command `{word}`; did you mean `{meant}`?")));
        };
        let rest = rest.trim();
        if spec.argument.is_empty() && !rest.is_empty() {
            return Some(Err(format!("nothing may follow `{word}`")));
        }
        Some(Ok(Self {
            verb: spec.verb,
            forced: word.ends_with('!'),
            argument: (!rest.is_empty()).then(|| rest.to_owned()),
        }))
    }
}

/// A path as typed: quotes around it are optional, and `~/` is the home folder.
pub(super) fn path(typed: &str) -> PathBuf {
    let plain = match syntax::name(typed) {
        Ok(("", name)) => name.value,
        _ => typed.into(),
    };
    plain.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest))).unwrap_or_else(|| (*plain).into())
}
