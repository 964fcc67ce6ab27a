//! Text that is no list of links is called what it is, and lists that resemble it still load.

use crate::formats::{assert_refused, info, run};

#[test]
fn what_is_no_list_is_refused_in_one_line() {
    let files = [
        ("g.txt", "<mxfile><diagram/></mxfile>", "draw.io"),
        ("-", "<net>\n  <link a='1' b='2'/>\n</net>\n", "XML that starts with `<net>`"),
        ("g.xml", "<?xml version='1.0'?>\n<!-- x -->\n<svg/>", "SVG"),
        ("g.txt", "graph LR\n  a --> b\n", "Mermaid"),
        ("-", "%% routes\nflowchart TD;\n  a --- b\n", "Mermaid"),
        ("g.md", "---\ntitle: x\n---\nflowchart LR\n a-->b\n b-->c\n", "Mermaid"),
        ("g.txt", "IheA@GUAo\nDQc\n", "graph6"),
        ("-", ":Fa@x^\n", "graph6"),
        ("g.txt", "nodes:\n  - a\n  - b\nedges:\n  - from: a\n    to: b\n", "YAML"),
        ("-", "name: ring\nversion: 2\n", "YAML"),
        ("g.txt", "- a\n- b\n", "list of items"),
        ("g.yml", "a b\n", "YAML"),
        ("g.txt", "app v1\n├── log v2\n│   └── cfg v1\n└── rand v3\n", "tree listing"),
        ("-", "app\n+- log\n|  \\- cfg\n\\- rand\n", "tree listing"),
        ("g.txt", "The links are in the other file.\nAsk the depot for a copy, if it is lost.\n", "prose"),
        ("g.csv", "Access to this file is denied, please sign in.\n", "prose"),
        ("g.txt", "<http://a> <http://p> <http://b/> .\n", "RDF"),
        ("g.txt", "@startuml\na -> b\n@enduml\n", "PlantUML"),
        ("g.ini", "[net]\nsize = 3\nkind = ring\n", "settings"),
        ("g.graph", "NODES 1\nlabel x y\na 0 0\n\nEDGES 0\n", "REPETITA"),
    ];
    for (name, content, what) in files {
        let refusal = run(&["check"], name, content);
        assert!(
            refusal.status == 2 && refusal.err.lines().count() == 1 && refusal.err.contains(what),
            "{content}{}",
            refusal.err
        );
    }
}

#[test]
fn prose_in_another_language_is_called_so_too() {
    assert_refused("g.txt", "Der Plan wurde gestern neu erstellt\nbitte nicht weitergeben oder kopieren\n", "prose");
}

#[test]
fn lists_that_resemble_those_still_load() {
    let files = [
        ("g.txt", "<a> <b>\n<b> <c>\n"),
        ("g.txt", "graph tree\ntree forest\n"),
        ("g.txt", "the of 3\nof and 2\n"),
        ("g.txt", "host:80 db:5432\ndb:5432 log:514\n"),
        ("g.txt", "\"Isle of the Dead\" \"Bay of the Lost\"\nx y\n"),
        ("g.csv", "from,to,note\na,b,This is the long way to the coast.\nb,c,It is closed in the winter.\n"),
        ("g.txt", "Isle of the Dead\tBay of the Lost\nBay of the Lost\tEnd of the Road\n"),
        ("g.txt --format edgelist", "graph LR\nLR RL\n"),
    ];
    for (name, content) in files {
        assert_eq!(info(name, content)["edges"], 2, "{content}");
    }
}
