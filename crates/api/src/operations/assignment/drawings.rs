//! Finding answers that have states at the very same places.

use foldhash::HashMap;
use powerset_core::{Budget, OverBudget};

/// With more shared places than this, only neighbours are tried as triples, which keeps the work linear.
const MOST_FOR_EVERY_TRIPLE: usize = 8;

/// A state's coordinates, bit for bit.
pub type Place = [u64; 2];

/// The sets of drawings that are joined by three places in common, each in order. What more than
/// `most` drawings have is taken to come from a template or a tool, and joins none.
///
/// Each drawing's places are sorted and distinct.
pub fn alike(drawings: &[&[Place]], most: usize, budget: &mut Budget) -> Result<Vec<Vec<usize>>, OverBudget> {
    // Whole copies are the usual case, and are looked at once for all.
    let mut copies = HashMap::<_, Vec<_>>::default();
    for (number, &places) in drawings.iter().enumerate().filter(|(_, places)| places.len() >= 3) {
        budget.allocate(100 + places.len() * 48)?;
        copies.entry(places).or_default().push(number);
    }
    let mut uses = HashMap::<Place, usize>::default();
    for (places, members) in &copies {
        places.iter().for_each(|&place| *uses.entry(place).or_default() += members.len());
    }

    let mut holders = HashMap::<[Place; 3], Vec<&[usize]>>::default();
    for (places, members) in &copies {
        let shared: Vec<_> = places.iter().copied().filter(|place| uses[place] > 1).collect();
        // Which places are neighbours depends on those that were moved, so a template's own could look rare.
        let is_exact = shared.len() <= MOST_FOR_EVERY_TRIPLE;
        let is_telling = |triple: &[Place; 3]| is_exact || triple.iter().any(|place| uses[place] <= most);
        for triple in triples(&shared).into_iter().filter(is_telling) {
            budget.allocate(160)?;
            holders.entry(triple).or_default().push(members);
        }
    }

    let mut sets = Sets((0..drawings.len()).collect());
    for holders in holders.values().filter(|holders| holders.iter().map(|members| members.len()).sum::<usize>() <= most)
    {
        holders.iter().copied().flatten().for_each(|&member| sets.join(holders[0][0], member));
    }
    let mut groups = vec![Vec::new(); drawings.len()];
    (0..drawings.len()).for_each(|number| groups[sets.first(number)].push(number));
    groups.retain(|group| group.len() > 1);
    Ok(groups)
}

fn triples(places: &[Place]) -> Vec<[Place; 3]> {
    if places.len() > MOST_FOR_EVERY_TRIPLE {
        return places.windows(3).map(|run| [run[0], run[1], run[2]]).collect();
    }
    let pairs = (0..places.len()).flat_map(|third| (0..third).map(move |second| (second, third)));
    pairs.flat_map(|(second, third)| (0..second).map(move |first| [first, second, third].map(|i| places[i]))).collect()
}

/// Disjoint sets, each known by its first member.
struct Sets(Vec<usize>);

impl Sets {
    fn first(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn join(&mut self, one: usize, other: usize) {
        let [one, other] = [one, other].map(|member| self.first(member));
        self.0[one.max(other)] = one.min(other);
    }
}

#[test]
fn three_places_in_common_join_drawings_unless_most_have_them() {
    let groups = |drawings: &[&[u64]], most| {
        let drawings: Vec<Vec<Place>> = drawings.iter().map(|xs| xs.iter().map(|&x| [x, 0]).collect()).collect();
        alike(&drawings.iter().map(Vec::as_slice).collect::<Vec<_>>(), most, &mut Budget::unlimited()).unwrap()
    };
    let class: &[&[u64]] = &[&[1, 2, 3, 4], &[7, 8], &[1, 2, 5], &[7, 8], &[0, 1, 3, 4], &[1, 2, 5]];
    assert_eq!(groups(class, 3), [[0, 4], [2, 5]]);
    let from_a_template: &[&[u64]] = &[&[1, 2, 3], &[1, 2, 3], &[1, 2, 3], &[1, 2, 3, 9], &[1, 2, 3, 9]];
    assert_eq!(groups(from_a_template, 2), [[3, 4]]);
    let left_as_given: &[&[u64]] = &[&[1, 2, 3], &[1, 2, 3], &[1, 2, 3, 7], &[1, 2, 3, 8], &[1, 2, 3, 9]];
    assert!(groups(left_as_given, 2).is_empty());
    let large = Vec::from_iter(0..12);
    let moved = |to| Vec::from_iter((0..12).filter(|&x| x != 5).chain([to]));
    assert!(groups(&[&large, &large, &large, &moved(20), &moved(21)], 2).is_empty());
    assert_eq!(groups(&[&large, &large, &large, &moved(20), &moved(20)], 2), [[3, 4]]);
}
