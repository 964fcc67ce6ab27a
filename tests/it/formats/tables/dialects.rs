//! What programs and standards mean by their columns.

use pathscope::{Graph, LoadOptions};

use super::assert_one_warning;
use crate::formats::{read, read_bare};
use crate::support::ask;

#[test]
fn pgrouting_has_a_cost_for_each_direction() {
    let table = "gid,length,reverse_cost,target,cost,source\n1,9,-1,b,1,a\n2,9,2,c,-1,b\n3,9,3,d,3,c\n4,9,5,e,4,d\n5,9,-1,a,-1,e\n";
    assert_eq!(read_bare("g.csv", table), "a -> b 1; c -> b 2; c -- d 3; d -> e 4; e -> d 5");
    assert_eq!(read_bare("g.csv --directed", table), "a -> b 1; c -> b 2; c -> d 3; d -> c 3; d -> e 4; e -> d 5");
    assert_eq!(read_bare("g.csv --weight length", table), "a -> b 9; c -> b 9; c -- d 9; d -> e 9; e -> d 9");
    assert_one_warning("g.csv", "source,target,cost,reverse_cost\na,b,1,\n", "a -> b", "has no `reverse_cost`");
    assert_eq!(read_bare("g.csv --weight metric_ab", "from,to,metric_ab,metric_ba\na,b,2,7\n"), "a -> b 2; b -> a 7");
}

#[test]
fn pgrouting_tables_agree_with_floyd_and_warshall_under_either_cost() {
    const NODES: usize = 6;
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        let mut table = "source,target,cost,reverse_cost,cost_s,reverse_cost_s\n".to_owned();
        let mut best = [[[f64::INFINITY; NODES]; NODES]; 2];
        for row in 0..9 {
            let (from, to) = (row % NODES, (row + rng.usize(1..NODES)) % NODES);
            let costs = [0; 2].map(|_| rng.i32(-1..3)).map(|cost| [cost, if cost < 0 { -1 } else { rng.i32(1..3) }]);
            table += &format!("{from},{to},{},{},{},{}\n", costs[0][0], costs[1][0], costs[0][1], costs[1][1]);
            for ((from, to), costs) in
                [(from, to), (to, from)].into_iter().zip(costs).filter(|(_, costs)| costs[0] >= 0)
            {
                (0..2).for_each(|kind| best[kind][from][to] = best[kind][from][to].min(costs[kind].into()));
            }
        }
        let graph = Graph::from_bytes("g.csv", table.as_bytes(), &LoadOptions::default()).unwrap();
        for (mut best, option) in best.into_iter().zip(["", "weight=cost_s"]) {
            for (via, from, to) in (0..NODES.pow(3)).map(|n| (n / NODES / NODES, n / NODES % NODES, n % NODES)) {
                best[from][to] = best[from][to].min(best[from][via] + best[via][to]);
            }
            for (to, &expected) in best[0].iter().enumerate().skip(1) {
                let cost = ask(&graph, &format!("path 0 {to} {option}"))["cost"].as_f64();
                assert_eq!(cost.unwrap_or(f64::INFINITY), expected, "0 to {to} {option} in\n{table}");
            }
        }
    }
}

#[test]
fn gtfs_gives_direction_time_and_impossible_transfers() {
    let pathways = |time: &str| {
        format!("length,is_bidirectional,to_stop_id,from_stop_id,traversal_time\n9,1,b,a,{time}\n8,0,c,b,{time}\n")
    };
    assert_eq!(read_bare("pathways.txt", pathways("30")), "a -- b 30; b -> c 30");
    assert_eq!(read_bare("pathways.txt", pathways("")), "a -- b 9; b -> c 8");
    let transfers = "from_stop_id,to_stop_id,transfer_type,min_transfer_time\na,b,2,60\nb,a,3,\n";
    assert_eq!(read_bare("transfers.txt", transfers), "a -> b 60");
}

#[test]
fn gmns_links_are_arcs_unless_they_say_otherwise() {
    let table = "link_id,from_node_id,to_node_id,directed,dir_flag\n1,a,b,,-1\n2,b,c,FALSE,0\n3,c,d,1,0\n";
    assert_eq!(read_bare("link.csv", table), "a -> b; b -- c; c -> d");
    assert_one_warning("link.csv", "link_id,from_node_id,to_node_id,dir_flag\n1,a,b,0\n", "a -- b", "`dir_flag` of 0");
}

#[test]
fn osmnx_rows_are_arcs_unless_the_graph_was_undirected() {
    let table = "u,v,key,osmid,oneway,length\n1,2,0,7,False,5\n2,1,0,7,False,5\n2,3,0,\"[8, 9]\",True,6\n";
    assert_eq!(read_bare("g.csv", table), "1 -> 2 5; 2 -> 1 5; 2 -> 3 6");
    assert_eq!(
        read_bare("g.csv", "u,v,key,osmid,oneway,from,to\n1,2,0,7,False,1,2\n2,3,0,8,True,3,2\n"),
        "1 -- 2; 3 -> 2"
    );
}

#[test]
fn neo4j_has_types_id_spaces_and_rows_of_nodes() {
    let typed =
        ":END_ID,km:float,weight:int,:TYPE,via:string[],zip:string,:IGNORE,:START_ID\nb,1.5,2,ROAD,x;y,12,z,a\n";
    assert_eq!(read("g.csv", typed), r#"a -> b 2 km=1.5 type=ROAD via=x,y zip="12""#);
    assert_eq!(read_bare("g.csv", ":START_ID(Depot),:END_ID(Shop)\n1,2\n2,3\n"), r#"1 -> "Shop:2"; "Depot:2" -> 3"#);
    assert_eq!(read("g.csv", ":START_ID(Port),:END_ID(Port)\n1,2\n2,3\n"), "1 -> 2; 2 -> 3");
    let export = "_id,_labels,name,_start,_end,_type,name\n0,:Port,Hull,,,,\n1,:Port,Kiel,,,,\n,,,0,1,FERRY,North\n";
    let graph = Graph::from_bytes("g.csv", export.as_bytes(), &LoadOptions::default()).unwrap();
    assert_eq!(ask(&graph, "path Hull Kiel")["cost"], 1);
    assert_eq!(read_bare("g.csv", export), "0 -> 1");
}

#[test]
fn netbox_cables_join_devices() {
    let import = "side_a_site,side_a_device,side_a_name,side_b_site,side_b_device,side_b_name\nHQ,x,e1,HQ,y,e1\n";
    assert_eq!(read_bare("g.csv", import), "x -- y");
    let export = "ID,Termination A,Termination B,Device A,Device B\n1,e1,e1,x,y\n2,e2,Z,x,\n";
    assert_one_warning("g.csv", export, "x -- y", "this end is missing");
}

#[test]
fn any_table_may_have_a_column_for_the_direction() {
    let columns = [
        ("oneway", ["yes", "-1", "no"]),
        ("One Way", ["FT", "TF", ""]),
        ("oneway", ["F", "T", "B"]),
        ("direction", ["forward", "<-", "two-way"]),
    ];
    for (name, [forward, backward, both]) in columns {
        let table = format!("from,to,{name}\na,b,{forward}\nb,c,{backward}\nc,d,{both}\n");
        assert_eq!(read_bare("g.csv", &table), "a -> b; c -> b; c -- d", "{table}");
    }
    assert_eq!(read_bare("g.csv", "a_node,b_node,direction\n1,2,1\n2,3,-1\n3,4,0\n"), "1 -> 2; 3 -> 2; 3 -- 4");
    assert_eq!(read_bare("g.csv", "from,to,oneway\na,b,T\nb,c,F\n"), "a -> b; b -- c");
    assert_eq!(read_bare("g.csv", "from,to,two_way\na,b,0\nb,c,1\n"), "a -> b; b -- c");
    assert_eq!(read_bare("g.csv", "from,to,oneway,directed\na,b,yes,false\n"), "a -- b");
    assert_eq!(read_bare("g.csv", "from,to,direction\na,b,North\n"), "a -- b");
    assert_one_warning("g.csv", "from,to,direction\na,b,1\nb,c,2\n", "a -- b; b -- c", "--directed or --undirected");
    assert_eq!(read_bare("g.csv --directed", "from,to,direction\na,b,1\n"), "a -> b");
}
