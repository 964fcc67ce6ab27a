//! Answers on a street map, whose junctions have only numbers.

use super::{Explorer, Source, at_both_sizes};

/// Twelve by twelve junctions, from 9000000000 to 9000001111. The first street to the north has no name.
fn town() -> String {
    let id = |x: usize, y: usize| 9_000_000_000 + 100 * x + y;
    let trees =
        ["Acacia", "Birch", "Cedar", "Damson", "Elder", "Fir", "Gorse", "Hazel", "Ivy", "Juniper", "Kauri", "Larch"];
    let mut source = String::new();
    for (x, y) in (0..12).flat_map(|x| (0..12).map(move |y| (x, y))) {
        source += &format!("node {} at 7.{x:03}5 43.{y:03}5\n", id(x, y));
        let north = if x == 0 { String::new() } else { format!("name=\"Avenue de la {} Verte\"", trees[x]) };
        source.extend(
            (x > 0).then(|| format!("{} -- {} 101.2345 name=\"Boulevard du {}\"\n", id(x - 1, y), id(x, y), trees[y])),
        );
        source.extend((y > 0).then(|| format!("{} -- {} 101.2345 {north}\n", id(x, y - 1), id(x, y))));
    }
    source
}

fn small(text: &str) -> Explorer {
    Explorer::new(Source::memory("test.graph", text), (80, 24), None)
}

#[test]
fn the_signs_can_be_put_up_from_a_narrow_table() {
    let mut explorer = small(&town());
    explorer.press(":cut 9000000000 9000000505\r").shows("mark name sign at towards");
    explorer.shows("X1 (no name) Acacia Birch").shows("X2 Acacia ").hides("101.…");
    explorer.press(":cut 9000000000 9000000505 avoid=9000000001\r").shows("X1 Acacia ").hides("101.…");
}

#[test]
fn sentences_and_steps_name_streets_and_the_direction_asked() {
    at_both_sizes(&town(), |explorer| {
        explorer.press(":divert 9000000505 9000001111 9000000505=>9000000405\r4z");
        explorer.shows("Boulevard du Fir (@").shows("towards Avenue de la Elder Verte").shows("S's side");
        for keys in ["", "]", "]", ":path 9000000505 9000000707\r]", "]"] {
            let screen = explorer.press(keys).screen();
            assert!(screen.lines().filter(|row| row.starts_with('│')).all(|row| !row.contains("90000")), "{screen}");
        }
    });
    small("a -- b\nb -- c\nc -- d\nd -- a\n").press(":divert d a c=>b\r").shows("c=>b is then the only link");
}

#[test]
fn a_route_names_each_street_once() {
    at_both_sizes(&town(), |explorer| {
        let screen = explorer.press(":path 9000000105 9000000505\r4z").screen();
        assert_eq!(
            (screen.matches('┆').count(), screen.lines().take(8).filter(|row| row.contains("du Fir")).count()),
            (3, 1),
            "{screen}"
        );
    });
}

#[test]
fn the_legend_of_a_narrow_map_is_whole() {
    let mut explorer = small(&town());
    explorer.press(":divert 9000000505 9000001111 9000000505=>9000000405\r");
    explorer.shows("══ EDGE").shows("X1 closed").shows("━━ route left");
}

#[test]
fn what_near_means_follows_the_answer_unless_it_is_far_away() {
    let mut explorer = small(&town());
    explorer.press(":path near(7.0015,43.0015) near(7.0025,43.0015)\r");
    assert!(explorer.place("total").1 < explorer.place("m away").1);
    explorer.press(":path near(43.0015,7.0015) near(7.0025,43.0015)\r");
    assert!(explorer.place("km away").1 < explorer.place("total").1);
}

#[test]
fn a_label_is_not_abbreviated_as_a_street_is() {
    let name = "Place de la Concorde et du Carrousel, Rive Droite, Lane";
    small(&format!("\"{name}\" -- b name=Quay\n")).shows("│ Place de la").shows("Droite, Lane 1");
}

#[test]
fn the_gap_of_an_unproved_answer_stays_in_a_narrow_title() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut id = || 9_000_000_000 + 100 * rng.usize(..12) + rng.usize(..12);
    let tunnels: String = (0..60).map(|n| format!("{} -> {} {}.12345\n", id(), id(), 10_000 + n)).collect();
    let mut explorer = small(&(town() + &tunnels));
    let screen = explorer.press(":divert 9000000101 9000001010 9000000505=>9000000506 time=0.000001\r").screen();
    assert!(screen.lines().any(|row| row.contains("· gap ") && row.contains("% ")), "{screen}");
}

#[test]
fn the_route_of_a_row_names_its_streets_too() {
    let mut explorer = small(&town());
    explorer
        .press(":vital 9000000105 9000000505\r4j\rz")
        .shows("Without Boulevard du Fir (@")
        .shows("edge name")
        .shows("┆");
}

#[test]
fn a_narrow_table_keeps_what_tells_its_rows_apart_and_what_was_asked_for() {
    let mut explorer = small(&town().replace("101.2345", "101.2345 surface=cobblestone maxspeed=30"));
    explorer.press(":path 9000000000 9000000505 show=maxspeed,surface\r").shows("maxspeed surface");
    explorer.press(":path 9000000000 9000000505 routes=3\r").shows("route cost").shows("detour");
    explorer.press(":vital 9000000000 9000000500\r").shows("edge name");
}

#[test]
fn a_street_that_is_not_there_is_not_found_in_silence() {
    small(&town()).press("/birch").hides("no exact match").press("\x1b").press("/brch").shows("no exact match");
}

#[test]
fn the_edges_of_a_junction_show_no_id_where_a_lane_has_no_name() {
    let mut explorer = small("9000000001 -- 9000000002 name=\"Mill Lane\"\n9000000001 -- 9000000003");
    explorer.press("/9000000001\r\r").shows("2 edges").shows("─ near Mill Lane");
}
