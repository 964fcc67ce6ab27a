//! `route` with `avoid=`.

use fastrand::Rng;

use super::model::{Failed, Model};
use crate::support::{ask, graph};

/// Failures where they hurt: next to the ends, and on the last answer's route.
fn add_failures(rng: &mut Rng, failed: &mut Failed, changes: &[u128], ends: [u128; 2], route: &[u128]) {
    let near = ends[rng.usize(..2)];
    let hops = route.windows(2).map(|hop| (hop[0], hop[1]));
    for (from, to) in rng.choice(hops).into_iter().chain([(near, near ^ changes[rng.usize(..changes.len())])]) {
        if ends.contains(&to) || rng.u8(..3) == 0 {
            failed.links.insert((from, to));
        } else {
            failed.nodes.insert(to);
        }
    }
}

#[test]
fn mounting_failures_match_breadth_first_search() {
    let mut rng = Rng::with_seed(4);
    let (mut longer, mut cut_off) = (0, 0);
    for round in 0..330 {
        let m = 2 + round % 11;
        let model = Model::random(&mut rng, m, m.min(if m > 9 { 2 } else { 4 }));
        let (loaded, changes) = (graph(&model.source()), model.changes());
        let source = rng.u128(..1 << m);
        let target = (0..rng.u32(1..=m)).fold(source, |node, _| node ^ changes[rng.usize(..changes.len())]);
        let mut failed = Failed::default();
        for _ in 0..16 {
            let expected = model.distances(&changes, source, &failed)[target as usize];
            let answer = ask(&loaded, &model.query(source, target, &failed));
            model.check(&answer, (source, target), &failed, expected);
            let Some(names) = answer["routes"][0]["nodes"].as_array() else {
                cut_off += 1;
                break;
            };
            longer += usize::from(answer["cost"] != answer["covers"][0].as_array().unwrap().len());
            let route: Vec<u128> =
                names.iter().map(|name| u128::from_str_radix(name.as_str().unwrap(), 2).unwrap()).collect();
            add_failures(&mut rng, &mut failed, &changes, [source, target], &route);
        }
    }
    assert!(longer > 300 && cut_off > 50, "{longer} detours and {cut_off} cut off");
}

fn neighbours(node: u128, bits: std::ops::Range<u32>) -> impl Iterator<Item = u128> {
    bits.map(move |bit| node ^ 1 << bit)
}

fn check(model: &Model, target: u128, nodes: impl IntoIterator<Item = u128>, expected: Option<u64>) -> String {
    let failed = Failed { nodes: nodes.into_iter().collect(), ..Failed::default() };
    let answer = ask(&graph(&model.source()), &(model.query(0, target, &failed) + " time=60"));
    model.check(&answer, (0, target), &failed, expected);
    answer["message"].as_str().unwrap_or_default().to_owned()
}

#[test]
fn a_walled_in_end_is_proved_so_among_2_to_the_128_nodes() {
    let (cube, far) = (Model::hypercube(128), u128::MAX);
    assert!(check(&cube, far, neighbours(0, 0..128), None).contains("cut off the source"));
    assert!(check(&cube, far, neighbours(far, 0..128), None).contains("cut off the target"));
    let pocket = neighbours(far, 1..128).chain(neighbours(far ^ 1, 1..128));
    assert!(check(&cube, far, pocket, None).contains("only 1 other node"));
    assert!(check(&cube, far, [far], None).contains("has failed"));
}

#[test]
fn failures_at_either_end_or_both_do_not_start_an_exponential_search() {
    let (cube, target) = (Model::hypercube(128), u128::from(u64::MAX));
    check(&cube, target, neighbours(0, 0..64), Some(66));
    check(&cube, target, neighbours(target, 0..64), Some(66));
    check(&cube, target, neighbours(0, 0..64).chain(neighbours(target, 0..64)), Some(66));
    // Each end has one way out, and it leads away from the other.
    check(&cube, target, neighbours(0, 0..127).chain(neighbours(target, 0..126)).chain([target ^ 1 << 127]), Some(68));
    let (cube, target) = (Model::hypercube(40), (1 << 32) - 1);
    let second_ring = neighbours(target, 0..32).flat_map(|near| neighbours(near, 0..32)).filter(|&node| node != target);
    check(&cube, target, second_ring, Some(34));
}

#[test]
fn a_node_may_have_2_to_the_65_neighbours() {
    let (rook, low) = (Model { n: 64, m: 128, modes: vec![0, 64] }, u128::from(u64::MAX));
    check(&rook, u128::MAX, [low], Some(2));
    check(&rook, u128::MAX, [low, !low], Some(3));
    let complete = Model { n: 0, m: 128, modes: vec![0] };
    let failed = Failed { links: [(0, u128::MAX)].into(), ..Failed::default() };
    let answer = ask(&graph(&complete.source()), &complete.query(0, u128::MAX, &failed));
    complete.check(&answer, (0, u128::MAX), &failed, Some(2));
}

#[test]
fn running_out_of_time_gives_a_bound() {
    // Every route of 10 hops passes a node with five of the ten bits set.
    let (cube, target) = (Model::hypercube(64), (1 << 10) - 1);
    let failed =
        Failed { nodes: (0..target).filter(|node: &u128| node.count_ones() == 5).collect(), ..Failed::default() };
    let answer = ask(&graph(&cube.source()), &(cube.query(0, target, &failed) + " time=0"));
    assert_eq!((answer["status"].as_str(), answer["lower_bound"].as_u64()), (Some("unknown"), Some(10)));
    check(&cube, target, failed.nodes, Some(12));
}

#[test]
fn a_small_graph_takes_edge_numbers() {
    let square = graph("orthogonal n=1 m=2 modes=all");
    assert_eq!(ask(&square, "route 00 01 avoid=@1")["cost"], 3);
    assert_eq!(ask(&square, "route 00 01 avoid=@1,@2")["status"], "none");
}
