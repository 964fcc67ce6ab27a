//! Columns and values that bear on direction, existence or weight without saying so plainly.

use super::{assert_one_warning, bare_with_warnings};
use crate::formats::{assert_refused, info, read_bare};

#[test]
fn columns_for_each_direction_close_one() {
    let cut_short = "source,target,length,cost,reverse_co\na,b,9,1,-1\nb,c,9,2,2\n";
    assert_eq!(read_bare("g.csv", cut_short), "a -> b 1; b -- c 2");
    for (header, open, closed) in [
        ("car_forward,car_backward", "Residential", "Forbidden"),
        ("forward,backward", "true", "false"),
        ("forward,backward", "1", "0"),
        ("lanes_ab,lanes_ba", "2", "0"),
        ("AB_LANES,BA_LANES", "2", "0"),
    ] {
        let table = format!("source,target,{header}\na,b,{open},{closed}\nb,c,{closed},{open}\nc,d,{open},{open}\n");
        assert_eq!(read_bare("g.csv", table), "a -> b; c -> b; c -- d", "{header}");
    }
    assert_eq!(read_bare("g.csv", "source,target,toll_ab,toll_ba\na,b,2,0\n"), "a -- b");
    let footpath = "source,target,bike_forward,bike_backward,car_forward,car_backward\na,b,2,0,0,0\n";
    assert_one_warning("g.csv", footpath, "a -- b", "avoid=[car_forward=0]");
    assert_one_warning("g.csv", "source,target,forward,backward\na,b,3,5\n", "a -- b", "`forward` goes unused");
}

#[test]
fn one_way_has_many_spellings() {
    for columns in [
        ["oneway_flag", "Y", "-1", "N"],
        ["ONE_WAY_DIR", "FT", "TF", ""],
        ["oneway,oneway_dir", "yes,FT", "yes,TF", "no,"],
        ["junction,oneway", "roundabout,", ",-1", "roundabout,no"],
        ["other_tags", r#""""junction""=>""roundabout""""#, r#""""lit""=>""no"",""oneway""=>""-1""""#, ""],
    ] {
        let [header, forward, backward, both] = columns;
        let table = format!("source,target,{header}\na,b,{forward}\nb,c,{backward}\nc,d,{both}\n");
        assert_eq!(read_bare("g.csv", table), "a -> b; c -> b; c -- d", "{header}");
    }
    assert_one_warning("g.csv", "from,to,ONEWAY\na,b,FT\nb,c,N\n", "a -> b; b -- c", "avoid=[ONEWAY=N]");
}

#[test]
fn the_names_of_the_ends_may_speak_of_direction() {
    assert_eq!(read_bare("g.csv", "~id,~from,~to,weight:Double\ne,a,b,2\n"), "a -> b 2");
    assert_eq!(read_bare("g.csv", "_key,_from,_to\ne,a,b\n"), "a -> b");
    assert_one_warning("g.csv", "parent,child\na,b\na,c\n", "a -- b; a -- c", "--directed or --undirected");
    assert_eq!(read_bare("g.csv --undirected", "parent,child\na,b\na,c\n"), "a -- b; a -- c");
    assert_eq!(read_bare("g.csv", "name,bus0,bus1,length\nl1,a,b,3\nl2,b,c,4\n"), "a -- b 3; b -- c 4");
    assert_one_warning(
        "g.csv",
        "name,bus0,bus1,p_nom\nl1,a,b,3\nl2,b,c,3\n",
        "a -- b; b -- c",
        "--directed or --undirected",
    );
    assert!(info("g.csv", "src,dst,from,to\na,b,1,2\nb,c,2,3\n")["notes"].to_string().contains("--ends src,dst"));
}

#[test]
fn links_that_seem_out_of_use_get_one_warning_that_closes_them_all() {
    for ([name, first, second], option) in [
        (["Status", "Out of service", "planned"], r#"avoid=[Status="Out of service"],[Status=planned]"#),
        (["status", "1", "0"], "avoid=[status=0]"),
        (["access", "no", "yes"], "avoid=[access=no]"),
        (["line_status", "0", "CLOSED"], "avoid=[line_status=CLOSED] "),
    ] {
        assert_one_warning("g.csv", format!("from,to,{name}\na,b,{first}\nb,c,{second}\n"), "a -- b; b -- c", option);
    }
}

#[test]
fn placeholders_and_moments_are_doubted() {
    assert_one_warning("g.csv", "from,to\na,?\nb,?\n", r#"a -- "?"; b -- "?""#, "quote it if it is one");
    let contacts = "1 2 1082040961\n2 3 1082155839\n";
    assert_one_warning("g.txt", contacts, "1 -- 2 1082040961; 2 -- 3 1082155839", "look like Unix times");
    assert_eq!(read_bare("g.txt --weight unit", contacts), "1 -- 2; 2 -- 3");
    assert_eq!(read_bare("g.txt", "1 2 1000000000\n"), "1 -- 2 1000000000");
}

#[test]
fn the_count_under_an_sql_table_is_no_row() {
    let table = " source | target | cost\n--------+--------+------\n a | b | 1\n b | c | 2\n(2 rows)\n\n";
    assert_eq!(read_bare("g.txt", table), "a -- b 1; b -- c 2");
}

#[test]
fn a_small_matrix_is_no_list_of_links() {
    for matrix in
        ["\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,4,0\n\"2\",4,0,2\n\"3\",0,2,0\n", "V1 V2 V3\n1 0 4 0\n2 4 0 2\n3 0 2 0\n"]
    {
        assert_eq!(read_bare("g.csv", matrix), "1 -- 2 4; 2 -- 3 2");
    }
    for header in [",P,Q,R", "P,Q,R"] {
        assert_refused("g.csv", format!("{header}\nP,0,4,0\nQ,4,0,2\nS,0,2,0\n"), "`S` has no column");
    }
}

#[test]
fn what_only_looks_like_links_is_named() {
    for (content, kind) in [
        ("(1, 2)\n(2, 3)\n", "tuples"),
        ("[(1, 2), (2, 3)]\n", "tuples"),
        ("# by NetworkX\na 2\nb {}\nc {'weight': 3}\nb 0\nc 0\n", "multiline adjacency list"),
        ("     [,1] [,2]\n[1,]    0    1\n[2,]    1    0\n", "as R prints it"),
        ("CC = cc\napp: main.o util.o\n\t$(CC) -o app main.o util.o\nclean:\n\trm app\n", "a Makefile"),
        ("all: app docs\napp: main.c\n", "or a Makefile"),
        ("id,name,lat,lon\n1,Bank,51.5,-0.1\n2,Oval,51.4,-0.1\n", "--nodes"),
        ("Id,Label\n1,Bank\n2,Oval\n", "--nodes"),
    ] {
        assert_refused("g.txt", content, kind);
    }
}

#[test]
fn a_capacity_for_each_direction_is_not_folded_into_one_edge_in_silence() {
    let table = "from,to,length,capacity_ab,capacity_ba\na,b,3,10,20\nb,c,2,5,5\n";
    assert_one_warning("g.csv", table, "a -- b 3; b -- c 2", "differ on 1 two-way link, where");
    assert_eq!(read_bare("g.csv --weight capacity_ab", table), "a -> b 10; b -> a 20; b -- c 5");
    assert_eq!(read_bare("g.csv", table.replace("20", "10")), "a -- b 3; b -- c 2");
}

#[test]
fn a_unit_makes_any_word_a_measure() {
    for name in ["travel_minutes", "fibre_km", "roadMiles"] {
        assert_one_warning("g.csv", format!("from,to,{name}\na,b,4\n"), "a -- b", &format!("`{name}` goes unused"));
    }
    assert_eq!(read_bare("g.csv", "from,to,width_meters,speed_km_h\na,b,4,50\n"), "a -- b");
    let esri = "from,to,length,ft_minutes,tf_minutes\na,b,100,2,-1\nb,c,50,1,1\n";
    assert_eq!(read_bare("g.csv", esri), "a -> b 100; b -- c 50");
}

#[test]
fn a_direction_is_seen_under_other_headings() {
    assert_eq!(read_bare("g.csv", "from,to,traffic\na,b,One way\nb,c,two-way\n"), "a -> b; b -- c");
    assert_eq!(read_bare("g.csv", "from,to,name\na,b,One Way\nb,c,Quay\nc,d,Mall\n"), "a -- b; b -- c; c -- d");
    assert_eq!(read_bare("g.csv", "from,to,speed_fwd,speed_bwd\na,b,50,0\n"), "a -> b");
    let lanes = "from,to,AB_Lanes,BA_Lanes\na,b,2,\nb,c,1,1\n";
    assert_one_warning("g.csv", lanes, "a -- b; b -- c", "only one of `AB_Lanes` and `BA_Lanes`");
    assert_eq!(read_bare("g.csv --undirected", lanes), "a -- b; b -- c");
}

#[test]
fn openstreetmap_tags_in_a_table_are_accounted_for() {
    let table = |row: &str| format!("from,to,highway,oneway,motor_vehicle\na,b,{row}\n");
    assert_one_warning("g.csv", table("motorway,,"), "a -- b", "this motorway is read as two-way");
    assert_eq!(read_bare("g.csv", table("motorway,yes,")), "a -> b");
    assert_eq!(read_bare("g.csv", table("motorway,no,")), "a -- b");
    assert_one_warning("g.csv", table("construction,,"), "a -- b", "avoid=[highway=construction]");
    assert_one_warning("g.csv", table("service,,no"), "a -- b", "avoid=[motor_vehicle=no]");
}

#[test]
fn spoilt_ends_neither_join_nor_part_rows_in_silence() {
    assert_one_warning("g.csv", "from,to\na,#REF!\nb,#REF!\na,c\n", "node a; node b; a -- c", "this end is missing");
    assert_one_warning("g.csv", "from,to\n001,002\n2,3\n", "001 -- 002; 2 -- 3", "`002` and `2`");
    for twin in ["Zu\u{308}rich", "Zürich\u{200b}", "Ｚürich"] {
        let (_, warnings) = bare_with_warnings("g.csv", format!("from,to\nBern,Zürich\n{twin},Chur\n"));
        assert!(warnings.len() == 1 && warnings[0].contains("are read as different nodes"), "{warnings:?}");
    }
    assert_refused("g.csv", "Gene,Partner,Evidence\nTP53,MDM2,y2h\nMDM2,ATM,coip\n", "give --ends with the names");
}
