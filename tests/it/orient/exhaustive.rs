//! The optimum, by trying every allowed simple path for every pair.

use super::floor::{Floor, Score, Users, counts};

type Path = (Vec<usize>, Vec<usize>);

/// The best score when only the lanes that `counted` accepts can be conflicts; nothing if a pair has no route.
pub(super) fn optimum(floor: &Floor, counted: &dyn Fn(usize) -> bool) -> Option<Score> {
    let paths: Vec<Vec<Path>> = floor.trips.iter().map(|&trip| floor.paths(trip)).collect();
    let mut search = Search { floor, counted, paths: &paths, best: None };
    if paths.iter().all(|paths| !paths.is_empty()) {
        search.extend(0, &vec![Users::default(); floor.sketch.edges.len()], 0);
    }
    search.best
}

struct Search<'a> {
    floor: &'a Floor,
    counted: &'a dyn Fn(usize) -> bool,
    paths: &'a [Vec<Path>],
    best: Option<Score>,
}

impl Search<'_> {
    /// No part of a score falls as routes are added, so a partial one that is no better can be dropped.
    fn extend(&mut self, trip: usize, lanes: &[Users], tenths: i64) {
        let (conflicts, alternating) = counts(lanes);
        let least_to_come: i64 = self.paths[trip..].iter().map(|paths| self.floor.sketch.tenths(&paths[0].1)).sum();
        let score = (conflicts, alternating, tenths + least_to_come);
        if self.best.is_some_and(|best| score >= best) {
            return;
        }
        let Some(paths) = self.paths.get(trip) else {
            self.best = Some(score);
            return;
        };
        for (nodes, edges) in paths {
            let mut more = lanes.to_vec();
            self.floor.walk(&mut more, self.floor.trips[trip], nodes, edges);
            edges.iter().filter(|&&edge| !(self.counted)(edge)).for_each(|&edge| more[edge] = Users::default());
            self.extend(trip + 1, &more, tenths + self.floor.sketch.tenths(edges));
        }
    }
}
