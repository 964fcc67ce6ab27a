//! What a Rust program can do without the command line, and without parsing JSON.

use pathscope::{CancelToken, Graph, GraphBuilder, Query, Status};

use crate::support::{graph, pathscope};

fn run(graph: &Graph, query: &str) -> pathscope::Answer {
    graph.run(&Query::parse(query).unwrap())
}

#[test]
fn a_graph_built_in_code_lists_what_was_put_in() {
    let mut builder = GraphBuilder::new();
    builder.node("alone").unwrap();
    assert_eq!(builder.edge("a", "b", 0.1).unwrap(), 1);
    assert_eq!(builder.arc("b", "c", 0.2).unwrap(), 2);
    builder.set_edge_attribute(2, "lanes", 3).unwrap();
    builder.set_node_attribute("c", "label", "The End").unwrap();
    builder.place("a", 1.0, 2.0).unwrap();
    assert!(builder.edge("a", "b", f64::NAN).is_err());
    assert!(builder.place("a", f64::NAN, 0.0).is_err());
    assert!(builder.set_edge_attribute(3, "lanes", 1).is_err());
    let graph = builder.build();
    assert_eq!(graph.node_names().collect::<Vec<_>>(), ["alone", "a", "b", "c"]);
    let edges: Vec<_> =
        graph.edge_list().map(|e| (e.number(), e.ends(), e.is_arc(), e.weight(), e.attribute("lanes"))).collect();
    assert_eq!(edges, [(1, ("a", "b"), false, 0.1, None), (2, ("b", "c"), true, 0.2, Some("3".to_owned()))]);
    assert!(graph.edge(0).is_none() && graph.edge(3).is_none());
    assert_eq!(run(&graph, "path near(0,0) \"The End\"").cost(), Some(0.3));
}

#[test]
fn a_cut_and_a_bound_are_values() {
    let answer = run(&graph("s -- a 5 \n a -- t 5 \n s -- t 2"), "divert s t a--t");
    assert_eq!((answer.cut_edges(), answer.lower_bound()), (vec![3], None));
    let dense = graph(&pathscope(&["generate", "random", "300", "1500", "--seed", "1"], "").out);
    let answer = run(
        &dense,
        &format!("divert {} {} @900 time=0", dense.node_names().next().unwrap(), dense.node_names().last().unwrap()),
    );
    assert!(answer.lower_bound().unwrap() < answer.cost().unwrap(), "{}", answer.to_json());
}

#[test]
fn a_cancelled_query_has_no_answer_and_leaves_the_graph_usable() {
    let (graph, query, token) = (graph("a -- b -- c"), Query::parse("path a c").unwrap(), CancelToken::new());
    assert_eq!(graph.run_cancellable(&query, &token).unwrap().cost(), Some(2.0));
    let other = token.clone();
    std::thread::spawn(move || other.cancel()).join().unwrap();
    assert!(graph.run_cancellable(&query, &token).is_none());
    assert_eq!(graph.run(&query).status(), Status::Found);
}

#[test]
fn a_large_batch_costs_what_its_queries_cost_alone() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut source: String = (0..40).map(|_| format!("node {} transit=no\n", rng.usize(..400))).collect();
    for (node, step) in (0..400).flat_map(|node| [(node, 1), (node, 20)]).filter(|(node, step)| node + step < 400) {
        let joint = if rng.u8(..6) == 0 { "->" } else { "--" };
        source += &format!("{node} {joint} {} {} time={}\n", node + step, rng.u8(..20), rng.u8(..9));
    }
    let query = |index: usize| {
        let option =
            ["", "weight=time", &format!("avoid=@{},{}", rng.usize(1..700), rng.usize(..400))][index % 3].to_owned();
        Query::parse(&format!("path {} {} {option}", rng.usize(..400), rng.usize(..400))).unwrap()
    };
    let (queries, alone): (Vec<Query>, _) = ((0..9000).map(query).collect(), graph(&source));
    let mut other_routes = 0;
    for (query, answer) in queries.iter().zip(graph(&source).run_all(&queries)) {
        let expected = alone.run(query);
        assert_eq!((answer.status(), answer.cost()), (expected.status(), expected.cost()), "{query}");
        other_routes += usize::from(answer.routes() != expected.routes());
    }
    // The index breaks ties in its own way, which shows that it was built.
    assert!(other_routes > 0);
}

#[test]
fn a_mistake_in_a_query_has_a_column() {
    let error = Query::parse("path a b avoid=[lanes 2").unwrap_err();
    assert_eq!(error.column(), 24);
    assert!(error.message().contains("[capacity<40]"));
}
