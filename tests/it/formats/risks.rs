//! Shared risks, however a file lists them.

use pathscope::{Graph, LoadOptions};

use super::{read, run};
use crate::support::{ask, graph};

#[test]
fn a_text_of_several_risks_is_a_list_in_every_format() {
    let graphml = "<graphml><key id='r' for='edge' attr.name='risk' attr.type='string'/><graph edgedefault='undirected'>\
        <node id='1'/><node id='2'/><edge source='1' target='2'><data key='r'>d1|d2</data></edge></graph></graphml>";
    let gexf = r#"<gexf><graph><attributes class="edge"><attribute id="0" title="risk" type="string"/></attributes>
        <nodes><node id="1"/><node id="2"/></nodes><edges><edge source="1" target="2"><attvalues>
        <attvalue for="0" value="d1,d2"/></attvalues></edge></edges></graph></gexf>"#;
    for file in [
        r#"graph { 1 -- 2 [risk="d1,d2"] }"#,
        r#"graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 risk "d1; d2" ] ]"#,
        r#"[{"source": 1, "target": 2, "risk": "d1, d2"}]"#,
        r#"[{"source": 1, "target": 2, "risk": "['d1', 'd2']"}]"#,
        "1 2 {'risk': 'd1,d2'}",
        graphml,
        gexf,
    ] {
        assert_eq!(read("-", file), "1 -- 2 risk=d1,d2", "{file}");
    }
}

#[test]
fn one_risk_with_a_comma_stays_one_and_gets_a_remark() {
    let source = "a -- b 2 risk=\"d1,d2\"\na -- b 3 risk=d1,d2";
    for format in ["dot", "graphml", "json", "csv"] {
        let written = run(&["convert", "--to", format], "g.graph", source).out;
        assert_eq!(read(&format!("g.{format}"), written), source.replace('\n', "; "), "{format}");
    }
    let answer = ask(&graph(source), "disjoint a b by=risk");
    assert!(answer["message"].as_str().unwrap().contains("`d1,d2` counts as one risk"), "{answer}");
}

#[test]
fn srlg_counts_unless_there_is_a_risk_too() {
    let load = |table: &str| Graph::from_bytes("g.csv", table.as_bytes(), &LoadOptions::default()).unwrap();
    assert_eq!(ask(&load("from,to,SRLG\na,b,x;y\na,b,y\n"), "disjoint a b by=risk")["status"], "none");
    let answer = ask(&load("from,to,srlg,risk\na,b,x,p\na,b,x,q\n"), "disjoint a b by=risk");
    assert!(answer["message"].as_str().unwrap().contains("`srlg` is not counted"), "{answer}");
    assert_eq!(read("- --two-way", "a -> b srlg=x\nb -> a srlg=y"), "a -- b srlg=x,y");
}
