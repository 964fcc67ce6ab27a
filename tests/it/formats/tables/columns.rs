//! Choosing the ends and the weight by evidence, keeping the other columns, and doubting values.

use pathscope::{Graph, LoadOptions};

use super::assert_one_warning;
use crate::formats::{assert_refused, info, read, read_bare};
use crate::support::ask;

#[test]
fn every_other_column_is_a_typed_attribute() {
    let table = "from,to,weight,name,lanes,code,note\na,b,2,Mill Lane,2,007,\nb,c,3,Quay,NA,12,\"x, y\"\n";
    assert_eq!(
        read("g.csv", table),
        r#"a -- b 2 name="Mill Lane" lanes=2 code=007; b -- c 3 name=Quay code=12 note="x, y""#
    );
    assert_eq!(
        read("g.csv", "from;to;weight;delay\na;b;1;0,5\nb;c;2;1.200,5\n"),
        "a -- b 1 delay=0.5; b -- c 2 delay=1200.5"
    );
    assert_eq!(read("g.csv", "from,to,risk,ids\na,b,x;y,\"[1, 2]\"\n"), "a -- b risk=x,y ids=1,2");
    assert_eq!(read("g.csv", "from,to,land\na,b,NA\nb,c,ZA\n"), "a -- b land=NA; b -- c land=ZA");
    assert_eq!(read("g.csv", "from,to,x,x,\na,b,1,2,3\n"), "a -- b x=1 x_2=2 column5=3");
    assert_eq!(read("g.txt --weight unit", "a b 2 red\n"), "a -- b column3=2 column4=red");
    assert_eq!(read("g.txt", "a b {'risk': ['x', 'y'], 'lanes': 2}\n"), "a -- b risk=x,y lanes=2");
}

#[test]
fn ends_are_named_or_numbered_by_the_flag() {
    assert_eq!(read("g.csv --ends there,HERE", "here,there\nx,y\ny,z\n"), "y -- x; z -- y");
    assert_eq!(read_bare("g.txt --ends 2,3", "7 a b 5\n8 b c 6\n"), "a -- b 5; b -- c 6");
    assert_eq!(read("g.csv --ends p,q", "from,to,p,q\n1,2,a,b\n"), "a -- b from=1 to=2");
    assert_refused("g.csv --ends from,tagret", "from,target\na,b\n", "did you mean `target`?");
    assert_refused("g.txt --ends x,y", "a b\n", "give numbers up to 2");
    assert_refused("g.csv --ends 1,1", "from,to\na,b\n", "two different columns");
    assert_refused("g.graph --ends a,b", "a -- b", "--ends does not apply");
}

#[test]
fn the_better_named_ends_win_in_every_order_of_the_columns() {
    let cases = [
        ["from", "to", "source_floor", "target_floor"],
        ["Origin", "Destination", "valid_from", "valid_to"],
        ["src", "dst", "fromCity", "toCity"],
        ["node1", "node2", "from_km_post", "to_km_post"],
        ["Start Station", "End Station", "start_time", "end_time"],
        ["a_switch", "b_switch", "side_a_type", "side_b_type"],
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    for names in cases {
        let mut columns: Vec<_> = names.into_iter().zip(["p", "q", "1", "1"]).zip(["q", "r", "1", "3"]).collect();
        columns.push((("length", "5"), "6"));
        rng.shuffle(&mut columns);
        let line = |cell: fn(&((&'static str, &'static str), &'static str)) -> &'static str| {
            columns.iter().map(cell).collect::<Vec<_>>().join(",")
        };
        let table = [line(|it| it.0.0), line(|it| it.0.1), line(|it| it.1)].join("\n");
        assert_eq!(read_bare("g.csv", &table), "p -- q 5; q -- r 6", "{table}");
    }
}

#[test]
fn equally_good_ends_are_never_chosen_between_in_silence() {
    let table = "from_city,to_city,from_station,to_station\nA,A,n,s\nA,B,s,w\n";
    assert_one_warning("g.csv", table, "n -- s; s -- w", "or --ends from_city,to_city");
    assert_eq!(read_bare("g.csv --ends from_city,to_city", table), "A -- A; A -- B");
    let years = "start,end,from,to\na,b,2020,2021\nb,c,2020,2022\n";
    assert_one_warning("g.csv", years, "2020 -- 2021; 2020 -- 2022", "--ends start,end");
    let prices = "supplier,customer,price_from,price_to\na,b,1,2\nb,c,3,4\n";
    assert_one_warning("g.csv", prices, "1 -- 2; 3 -- 4", "--ends supplier,customer");
    assert_eq!(read_bare("g.csv", "from_name,to_name,from_stop,to_stop\nA,B,1,2\nB,C,2,3\n"), "A -- B; B -- C");
    assert_eq!(read_bare("g.csv", "from,to,source,target\na,b,2020-01-01,2021-01-01\n"), "a -- b");
}

#[test]
fn an_id_of_links_is_no_end() {
    assert_eq!(
        read_bare("g.txt", "LinkID\tNode\tNode\tLength(km)\n1\t10\t20\t6\n2\t20\t30\t8\n"),
        "10 -- 20 6; 20 -- 30 8"
    );
    assert_one_warning("g.csv", "Edge ID,here,there,cost\n1,x,y,2\n", "x -- y 2", "--ends");
    assert_one_warning("g.txt", "1 10 20 6\n2 20 30 8\n", "1 -- 10 20; 2 -- 20 30", "--ends 2,3");
    assert_one_warning("g.txt", "11 pp 22\n22 pp 33\n", "11 -- pp 22; 22 -- pp 33", "--ends 1,3");
    assert_eq!(read_bare("g.txt", "1 2 3 9\n2 3 2 9\n"), "1 -- 2 3; 2 -- 3 2");
}

#[test]
fn a_weight_may_have_a_unit_a_type_or_a_qualifier() {
    for name in ["Distance (km)", "length_m", "lengthKm", "cost [€]", "weight:float", "travel_time_min", "time in s"]
    {
        assert_eq!(read_bare("g.csv", format!("from,to,lanes,{name}\na,b,2,7\n")), "a -- b 7", "{name}");
    }
    assert_eq!(read_bare("g.csv", "from,to,distance_km,time\na,b,7,3\n"), "a -- b 3");
    assert_eq!(read_bare("g.csv", "from,to,distance_km,time\na,b,7,08:15\n"), "a -- b 7");
    assert_eq!(read_bare("g.csv", "from,to,start_time,max_weight\na,b,7,3\n"), "a -- b");
    assert_eq!(read_bare("g.csv --weight distance", "from,to,distance_km,time\na,b,7,3\n"), "a -- b 7");
    assert_one_warning("g.csv", "from,to,length_m,length_ft\na,b,3,10\n", "a -- b 3", "`length_ft` fits as well");
    assert_one_warning("g.csv", "from,to,igp_metric\na,b,3\n", "a -- b", "--weight can name `igp_metric`");
    assert_eq!(read_bare("g.csv --weight unit", "from,to,igp_metric\na,b,3\n"), "a -- b");
}

#[test]
fn mixed_units_are_brought_to_one() {
    let table = |unit: &str| format!("from,to,length,length_unit\na,b,2.3,km\nb,c,30,{unit}\n");
    assert_eq!(
        read("g.csv --weight unit", table("Meters")),
        "a -- b length=2300 length_unit=m; b -- c length=30 length_unit=m"
    );
    assert_eq!(read_bare("g.csv", table("m")), "a -- b 2300; b -- c 30");
    assert_eq!(read_bare("g.csv", table("km")), "a -- b 2.3; b -- c 30");
    assert_one_warning("g.csv", table("furlong"), "a -- b 2300; b -- c 30", "cannot be converted");
    assert_eq!(read_bare("g.csv", "from,to,time,unit\na,b,2,min\nb,c,1,h\n"), "a -- b 120; b -- c 3600");
}

#[test]
fn rows_that_come_both_ways_are_reported_and_joined_by_the_flag() {
    let table = "from,to,cost\na,b,4\nb,a,4\nb,c,1\n";
    assert_one_warning("g.csv", table, "a -- b 4; b -- a 4; b -- c 1", "2 of 3 rows list a link both ways");
    assert_eq!(read("g.csv --undirected", table), "a -- b 4; b -- c 1");
    assert_eq!(read("g.csv --directed", table), "a -> b 4; b -> a 4; b -> c 1");
    assert_eq!(read("g.txt --undirected", "# Undirected graph\n1 2\n2 1\n"), "1 -- 2");
    assert_eq!(read_bare("g.csv --undirected", "from,to,oneway\na,b,no\nb,a,no\n"), "a -- b");
    assert_eq!(read("g.csv", "from,to,directed\na,b,no\nb,a,no\n"), "a -- b; b -- a");
    let ring: String = (0..9000).map(|node| format!("{node} {0}\n{0} {node}\n", (node + 1) % 9000)).collect();
    assert!(info("g.txt", ring)["notes"].to_string().contains("about 100% of the rows"));
}

#[test]
fn a_missing_end_joins_nothing() {
    let quoted = "\"from\",\"to\"\n\"a\",\"b\"\n\"b\",NA\nNA,\"c\"\n";
    assert_one_warning("g.csv", quoted, "node a; node b; node c; a -- b", "missing, so the row gives no link");
    assert_one_warning("g.txt", "1 2\n2 NaN\n1 NULL\n", "1 -- 2", "(and 1 more like it)");
    assert_one_warning("g.tsv", "from\tto\na\tb\nb\t\\N\n", "a -- b", "missing");
    assert_one_warning("g.csv", "from,to\nZA,NA\nNA,BW\n", "ZA -- NA; NA -- BW", "quote it if it is one");
    assert_eq!(read("g.csv", "from,to\nZA,\"NA\"\n"), "ZA -- NA");
}

#[test]
fn ids_that_a_program_spoilt_are_reported() {
    assert_one_warning("g.csv", "from,to\n1,2e+05\n200000,3\n", r#"1 -- "2e+05"; 200000 -- 3"#, "different nodes");
    assert_one_warning("g.csv", "from;to\n1;4,5E+12\n4,5E+12;2\n", r#"1 -- "4,5E+12"; "4,5E+12" -- 2"#, "rounded");
}

#[test]
fn a_first_row_that_may_be_no_link_is_reported() {
    assert_one_warning("g.txt", "4 2\n1 2\n3 4\n", "4 -- 2; 1 -- 2; 3 -- 4", "counts the nodes and the links");
    assert_eq!(read("g.txt --format edgelist", "4 2\n1 2\n3 4\n"), "4 -- 2; 1 -- 2; 3 -- 4");
    assert_one_warning("g.csv", "0,1\n7,8\n8,9\n", "0 -- 1; 7 -- 8; 8 -- 9", "if it is a header");
    assert_eq!(read("g.csv", "0,1\n1,2\n"), "0 -- 1; 1 -- 2");
    assert_eq!(read("g.txt", " from to cost\n0 a b 2\n1 b c 3\n"), "a -- b 2; b -- c 3");
    assert_eq!(read_bare("g.tsv", "#gene1\tgene2\tcost\nx\ty\t2\n"), "x -- y 2");
    assert_eq!(read("g.txt", "| from | to |\n|---|---|\n| a | b |\n"), "a -- b");
}

#[test]
fn only_a_declaration_makes_a_list_directed() {
    for comment in ["Directed graph", "This is a directed, weighted network", "type: directed", "directed=true"] {
        assert_eq!(read("g.txt", format!("# {comment}\n1 2\n")), "1 -> 2", "{comment}");
    }
    for comment in ["derived from a directed network", "Directed by the same people"] {
        assert_eq!(read("g.txt", format!("# {comment}\n1 2\n")), "1 -- 2", "{comment}");
    }
    assert_one_warning("g.txt", "# Votes as a directed graph\n1 2\n", "1 -- 2", "--directed");
}

#[test]
fn links_that_are_out_of_use_are_kept_with_a_warning_whose_advice_works() {
    let table = "from,to,cost,Status\na,b,1,Planned\na,b,5,Connected\na,b,2,Planned\n";
    let warning = "avoid=[Status=Planned] in a query leaves it out (and 1 more like it)";
    assert_one_warning("g.csv", table, "a -- b 1; a -- b 5; a -- b 2", warning);
    let graph = Graph::from_bytes("g.csv", table.as_bytes(), &LoadOptions::default()).unwrap();
    assert_eq!(ask(&graph, "path a b avoid=[Status=Planned]")["cost"], 5);
    assert_one_warning("g.csv", "from,to,is_active\na,b,1\nb,c,0\n", "a -- b; b -- c", "avoid=[is_active=0]");
    assert_eq!(read_bare("g.csv", "from,to,status,closed\na,b,up,false\n"), "a -- b");
}

#[test]
fn an_attribute_takes_its_decimal_mark_from_the_table() {
    assert_eq!(read("g.csv", "from,to,weight,load\na,b,2.5,\"1,200\"\n"), "a -- b 2.5 load=1200");
    assert_eq!(read("g.csv", "from;to;weight;load\na;b;2,5;1.200\n"), "a -- b 2.5 load=1200");
    assert_eq!(read("g.csv", "from;to;weight;load\na;b;2.5;1.200\n"), "a -- b 2.5 load=1.2");
    assert_eq!(read("g.csv", "from;to;ip\na;b;10.100.100.200\n"), read("g.graph", "a -- b ip=\"10.100.100.200\""));
    assert_one_warning("g.csv", "from,to,load\na,b,\"1,200\"\n", "a -- b", "decimals or thousands");
    assert_one_warning("g.csv", "from;to;load\na;b;1.200\n", "a -- b", "decimals or thousands");
}

#[test]
fn what_a_typist_leaves_is_reported() {
    assert_one_warning("g.csv", "from,to\nBern,Thun\nBERN,Biel\n", "Bern -- Thun; BERN -- Biel", "`BERN` and `Bern`");
    assert_one_warning("g.csv", "from,to,time\na,b,0:05\n", "a -- b", "no plain numbers");
    assert_eq!(read("g.csv", "from,to\na,A\n"), "a -- A");
    assert_one_warning("g.csv", "from,to,Length (km)\na,b,12 km\n", "a -- b", "no plain numbers");
    assert_one_warning("g.csv", "from,to,cost\na,b,-1\nb,c,2\n", "a -- b -1; b -- c 2", "avoid=[cost<0]");
    assert_eq!(read("g.csv", "from,to,weight\na,b,-1\n"), "a -- b -1");
}
