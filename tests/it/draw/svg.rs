//! Vector drawings, read back with an XML parser.

use quick_xml::Reader;
use quick_xml::events::Event;

use super::{draw, grid, streets};
use crate::support::{pathscope, project};

/// Every element's name, and the content of each `text`. Panics unless the document is well formed.
fn parsed(document: &str) -> (Vec<String>, Vec<String>) {
    let (mut reader, mut elements, mut texts) = (Reader::from_str(document), Vec::new(), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Eof => break,
            Event::Start(element) | Event::Empty(element) => {
                assert!(element.attributes().all(|attribute| attribute.is_ok()));
                elements.push(format!("{:?}", element.name()));
            }
            _ => {}
        }
    }
    for rest in document.split("<text ").skip(1) {
        let content = rest.split_once('>').unwrap().1.split("</text>").next().unwrap();
        texts.push(quick_xml::escape::unescape(content).unwrap().into_owned());
    }
    assert!(!document.contains("NaN") && !document.contains("inf\""), "{document}");
    (elements, texts)
}

fn texts(source: &str, args: &[&str]) -> Vec<String> {
    let run = draw(source, &[args, &["--svg"]].concat());
    assert!(run.status < 2, "{args:?}: {}", run.err);
    parsed(&run.out).1
}

#[test]
fn it_has_every_name_the_headline_and_the_legend() {
    let texts =
        texts(include_str!("../../../graphs/abilene.graph"), &["path Seattle Atlanta avoid=Denver", "--weights"]);
    for wanted in ["Seattle", "Kansas City", "Washington DC", "S", "T", "x", "route", "failed", "1641.58"] {
        assert!(texts.iter().any(|text| text == wanted), "no {wanted} in {texts:?}");
    }
    assert!(texts[0].starts_with("path Seattle Atlanta avoid=Denver: cost 4977.48"));
}

#[test]
fn names_stay_text() {
    let source = r#""<script>x</script>" -- "a&b \"c\"" -- "]]>\u0001" -- "two\nlines""#;
    for style in ["auto", "layers", "map"] {
        let (elements, texts) = parsed(&draw(source, &["--svg", "--style", style]).out);
        assert!(elements.iter().all(|name| !name.contains("script")));
        for wanted in ["<script>x</script>", "a&b \"c\"", "]]>\\u0001", "two", "lines"] {
            assert!(texts.iter().any(|text| text == wanted), "{style}: no {wanted} in {texts:?}");
        }
    }
}

#[test]
fn crowded_names_do_not_collide() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut source: String =
        (0..40).map(|node| format!("node place{node:02} at {} {}\n", rng.u8(..30), rng.u8(..20))).collect();
    source.extend((1..40).map(|node| format!("place{:02} -- place{node:02}\n", rng.usize(..node))));
    let document = draw(&source, &["--svg"]).out;
    let number = |element: &str, key: &str| {
        element.split(key).nth(1).unwrap().split('"').next().unwrap().parse::<f64>().unwrap()
    };
    // At 13 pixels these names are about 48 wide in Helvetica.
    let boxes: Vec<(f64, f64)> = (document.lines().filter(|line| line.starts_with("<text") && line.contains(">place")))
        .map(|line| {
            let shift =
                if line.contains("\"end\"") { 48.0 } else { f64::from(u8::from(line.contains("\"middle\""))) * 24.0 };
            (number(line, " x=\"") - shift, number(line, " y=\""))
        })
        .collect();
    assert_eq!(boxes.len(), 40);
    for (a, b) in (0..40).flat_map(|a| (0..a).map(move |b| (a, b))) {
        assert!((boxes[a].0 - boxes[b].0).abs() >= 48.0 || (boxes[a].1 - boxes[b].1).abs() >= 13.0, "{a} {b}");
    }
}

#[test]
fn every_saved_query_of_the_examples_has_a_drawing() {
    for entry in std::fs::read_dir(project("graphs")).unwrap() {
        let source = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        for query in crate::support::graph(&source).saved_queries().iter().take(2) {
            assert!(texts(&source, &[query]).len() > 2, "{query}");
        }
    }
}

#[test]
fn odd_graphs_are_no_trouble() {
    for source in [
        "",
        "node a",
        "a -> a\na -> a",
        "node a at 1 1\nnode b at 1 1\na -- b -- a",
        "node a at 1e290 0\nnode b at -1e290 0\na -> b",
    ] {
        for style in ["auto", "layers", "map", "focus"] {
            assert!(!texts(source, &["--style", style]).is_empty());
        }
    }
}

#[test]
fn a_map_has_the_ends_and_the_streets() {
    assert!(texts(&grid(30, 30), &["path x2y2 x9y9"]).iter().any(|text| text == "x9y9"));
    let texts = texts(&streets(20), &["path 9000000000 9000000505"]);
    assert!(
        texts.iter().any(|text| text.starts_with("Avenue")) && texts.iter().any(|text| text.ends_with(" m")),
        "{texts:?}"
    );
    let numbered: Vec<&String> = texts.iter().filter(|text| text.contains("90000")).collect();
    assert_eq!(numbered, ["path 9000000000 9000000505"]);
    assert!(texts[0].starts_with("path from Avenue N0 & Avenue E0 to Lane"), "{texts:?}");
}

#[test]
fn a_map_names_its_closures_and_has_no_symbol_in_the_legend_that_it_does_not_draw() {
    let document = draw(&streets(12), &["cut 9000000000 9000000505", "--svg"]).out;
    let texts = parsed(&document).1;
    let closures: Vec<&str> =
        texts.iter().filter(|text| text.contains(" Avenue") && text.starts_with('X')).map(|text| &text[..2]).collect();
    assert_eq!(closures, ["X1", "X2"], "{texts:?}");
    let spur = streets(12) + "node 7 at 6.999 43\nnode 8 at 6.998 43\n8 -- 7 9\n7 -- 9000000000\n";
    let legend = self::texts(&spur, &["cut 8 9000000505"]);
    assert!(legend.iter().any(|text| text == "side of S") && !legend.iter().any(|text| text == "+"), "{legend:?}");
    assert!(document.contains("<title>Avenue N0 &amp; Avenue E0 (9000000000)</title>"));
}

#[test]
fn the_picture_in_the_manual_is_current() {
    let drawn = pathscope(&["draw", "graphs/hospital.graph", "orient", "--svg"], "").out;
    let kept = std::fs::read_to_string(project("docs/images/hospital.svg")).unwrap();
    assert!(drawn == kept, "run: pathscope draw graphs/hospital.graph orient --svg > docs/images/hospital.svg");
}
