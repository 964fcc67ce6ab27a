//! What holds of Theorem 4.1: that `frp` is cheaper than `jgl2` whenever `jgl2` finds a pair.

use fastrand::Rng;

use super::exhaustive::ladder;
use super::oracle::Net;
use crate::support::{ask, graph};

fn costs(source: &str) -> [f64; 3] {
    let loaded = graph(source);
    ["exact", "frp", "jgl2"]
        .map(|method| ask(&loaded, &format!("disjoint s t method={method}"))["cost"].as_f64().unwrap())
}

#[test]
fn with_two_technologies_at_one_cost_everywhere_frp_is_never_dearer_but_seldom_cheaper() {
    let mut rng = Rng::with_seed(7);
    let (mut equal, mut cheaper) = (0, 0);
    for _ in 0..4000 {
        let sketch = ladder(&mut rng, 5);
        let net = Net::typed(&mut rng, sketch, 2);
        let loaded = graph(&net.source());
        let [frp, jgl2] = ["method=frp", "method=jgl2"].map(|method| ask(&loaded, &net.query(method)));
        if jgl2["status"] == "found" {
            let (frp, jgl2) = (net.check(&frp, true).1, net.check(&jgl2, true).1);
            assert!(frp <= jgl2, "{}", net.source());
            *if frp == jgl2 { &mut equal } else { &mut cheaper } += 1;
        }
    }
    assert!(cheaper > 10 && equal > cheaper, "{equal} {cheaper}");
}

/// Reassembly joins `x` to `z` at b, which the two paths only ever changed to and from `y`.
#[test]
fn it_fails_with_three_technologies() {
    let source = "s -> a 1 tech=y \n a -> b 1 tech=y \n b -> t 1 tech=z \n s -> b 3 tech=x \n a -> t 3 tech=y
                  s -> t 10 \n transition x -> z 50";
    assert_eq!(costs(source), [13.0, 58.0, 13.0]);
}

/// The second path goes round a triangle on its way, to change technology where that is free.
#[test]
fn it_fails_with_two_technologies_whose_cost_varies_by_node() {
    let source = "s -> a -> b -> t 1 tech=x \n a -> t 3 tech=x \n s -> t 20 tech=x
                  s -> c 3 tech=x \n c -> d 1 tech=x \n d -> c 1 tech=y \n c -> b 1 tech=y
                  transition x -> y 50 at c";
    assert_eq!(costs(source), [23.0, 59.0, 23.0]);
}
