//! Graphs as real files have them: dependencies, streets, long names and crowds of marks.

use super::reader::Picture;
use super::{draw, grid, picture, streets};

/// The pages of terminals of 80x24 and 160x50.
const SIZES: [&str; 2] = ["80x21", "160x47"];

/// Each target needs a few later ones.
fn build_targets() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let name = |target: usize| format!("\"//company/platform/services/backend:target_{target}\"");
    let arcs = (1..120_usize).flat_map(|to| [to / 4, rng.usize(..to), rng.usize(..to)].map(|from| (from, to)));
    arcs.map(|(from, to)| format!("{} -> {}\n", name(from), name(to))).collect()
}

#[test]
fn a_dependency_graph_is_a_tree_of_its_own_arcs_that_fills_the_page() {
    let source = build_targets();
    for (size, rows) in SIZES.into_iter().zip([21, 47]) {
        let run = draw(&source, &["--size", size]);
        assert!(run.err.contains("the style is tree"), "{}", run.err);
        assert!((rows - 2..=rows).contains(&run.out.lines().count()), "{}", run.out);
        let mut path: Vec<&str> = Vec::new();
        for line in run.out.lines().filter(|line| line.contains('[')) {
            let depth = line.split('[').next().unwrap().chars().count() / 4;
            path.truncate(depth);
            path.push(line.split(']').next().unwrap().rsplit('_').next().unwrap());
            if let [.., from, to] = path[..] {
                let is_arc = |arc: &str| arc.contains(&format!("_{from}\" ->")) && arc.ends_with(&format!("_{to}\""));
                assert!(source.lines().any(is_arc), "{from} -> {to} in\n{}", run.out);
            }
        }
        assert_eq!(path[0], "0");
    }
}

#[test]
fn long_names_lose_what_they_share_unless_a_schematic_is_asked_for() {
    let name = |node: usize| format!("org.example.platform.services.billing.adapters.Part{node}");
    let source: String = (1..9).map(|node| format!("\"{}\" -- \"{}\"\n", name(node / 2), name(node))).collect();
    let short = picture(&source, &["--size", SIZES[0]]);
    assert!((0..9).all(|node| {
        short.labels.iter().any(|label| label.name.starts_with('…') && label.name.ends_with(&format!("Part{node}")))
    }));
    picture(&source, &["--style", "schematic", "--size", "200x60"]).label(&name(3));
}

#[test]
fn labels_are_shown_and_told_apart() {
    let source = "node 1 label=syn\nnode 2 label=syn\nnode 3 label=\"two\\nlines\"\n1 -> 2 -> 3";
    assert_eq!(picture(source, &[]).edges(true, |_| true), ["syn (1)->syn (2)", "syn (2)->two ↵ lines"]);
    let tree = draw(source, &["--style", "tree"]).out;
    assert!(tree.contains("[two\n") && tree.contains(" lines]"), "{tree}");
}

#[test]
fn opposite_arcs_share_a_line_only_if_they_weigh_the_same() {
    let source = "a -> b 2\nb -> a 2\nb -> c 1\nc -> b 3";
    let plain = picture(source, &[]);
    assert_eq!(
        (plain.lines.len(), plain.arcs_and_edges(true)),
        (3, ["a->b", "b->a", "b->c", "c->b"].map(String::from).into())
    );
    for (query, shown) in [("path a b", "[a]◀─━"), ("path b a", "━─▶[b]")] {
        let run = draw("node a at 0 0\nnode b at 1 0\na -> b\nb -> a", &[query]);
        assert!(run.out.contains(shown), "{}", run.out);
    }
}

#[test]
fn the_weights_are_those_of_the_query() {
    let run = draw("a -- b 17 time=345", &["path a b weight=time", "--weights"]);
    assert!(run.out.contains("345") && !run.out.contains("17"), "{}", run.out);
}

#[test]
fn a_short_route_on_a_large_map_fills_the_page() {
    for (size, least) in SIZES.into_iter().zip([25, 50]) {
        let run = draw(&grid(60, 40), &["path x20y20 x26y26", "--size", size]);
        assert!(run.out.contains("S x20y20") && run.out.contains("T x26y26"), "{}", run.out);
        assert!(run.out.chars().filter(|&mark| "━┃┏┓┗┛".contains(mark)).count() > least, "{}", run.out);
    }
}

#[test]
fn a_street_map_names_streets_and_thins_out_from_afar() {
    for size in SIZES {
        let far = draw(&streets(60), &["--size", size]);
        assert!(far.out.contains("Avenue") && !far.out.contains("Lane") && !far.out.contains("90000"), "{}", far.out);
        assert!(far.err.contains("minor roads are left out") && far.err.contains("km across"), "{}", far.err);
        let near = draw(&streets(60), &["path 9000002121 9000002323", "--size", size]);
        assert!(near.out.contains("Lane") && !near.err.contains("left out"), "{}{}", near.out, near.err);
    }
}

#[test]
fn a_map_follows_the_bends_of_a_street() {
    let way = |nodes: &[u8]| {
        nodes.iter().map(|node| format!("<nd ref='{node}'/>")).collect::<String>() + "<tag k='highway' v='primary'/>"
    };
    let places = [(0.0, 0.0), (0.0, 0.01), (0.01, 0.01), (0.01, 0.0)];
    let nodes: String =
        (places.iter().zip(1..)).map(|((x, y), id)| format!("<node id='{id}' lon='{x}' lat='{y}'/>")).collect();
    let source = format!("<osm version='0.6'>{nodes}<way id='1'>{}</way></osm>", way(&[1, 2, 3, 4]));
    let run = draw(&source, &["path 1 4", "--style", "map", "--size", "60x20", "--format", "osm"]);
    assert!(
        run.out.matches('┃').count() > 20 && run.out.contains('┏') && run.out.contains('┓'),
        "{}{}",
        run.out,
        run.err
    );
}

#[test]
fn the_ends_keep_their_marks_in_any_crowd() {
    for size in ["56x12", "64x13", "78x14", "80x21", "160x47"] {
        let run = draw(include_str!("../../../graphs/geant.graph"), &["divert PT FI PL--DE", "--size", size]);
        if run.err.contains("the style is map") {
            assert!(run.out.contains("S PT") && run.out.contains("T FI"), "{}", run.out);
            continue;
        }
        let picture = Picture::read(&run.out);
        assert!(picture.badges("PT").contains(&"S") && picture.badges("FI").contains(&"T"), "{}", run.out);
    }
}

#[test]
fn nested_blossoms_and_shades_read_without_colour() {
    for size in SIZES {
        let blossoms = draw(include_str!("../../../graphs/nested-blossoms.graph"), &["odd-path A G", "--size", size]);
        assert!(blossoms.out.contains("B1⊂B2") && blossoms.err.contains("⊂ inside"), "{}", blossoms.out);
        let chain = draw("a -- b -- c -- d -- e -- f -- g -- h -- i", &["distances a", "--size", size]);
        let picture = Picture::read(&chain.out);
        assert!(picture.badges("b").contains(&"░") && picture.badges("i").contains(&"█"), "{}", chain.out);
    }
}
