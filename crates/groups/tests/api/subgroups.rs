//! Stabilisers of sets, transitivity, groups with transpositions, and limits on work.

use std::collections::BTreeSet;

use groups::budget::{Budget, Halt, Meter};
use groups::search::{Graph, Structure, automorphisms_within, isomorphism};
use groups::{BigUint, Error, Group, Permutation};
use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

/// Some 50 ms.
fn brief() -> Meter {
    Budget::steps(50_000_000).start()
}

fn map(degree: usize, image: impl Fn(usize) -> usize) -> Permutation {
    Permutation::new((0..degree).map(image)).unwrap()
}

fn factorial(n: usize) -> BigUint {
    (1..=n).product()
}

fn shuffle(degree: usize, rng: &mut ChaCha8Rng) -> Permutation {
    let mut images = (0..degree).collect_vec();
    images.shuffle(rng);
    Permutation::new(images).unwrap()
}

/// Half of them lie in a wreath product, and many have a transposition.
fn random_group(degree: usize, rng: &mut ChaCha8Rng) -> Group {
    let width = if rng.random() { 1 } else { rng.random_range(2..4) };
    let (rows, names) = (degree / width, shuffle(degree, rng));
    let generators = (0..rng.random_range(1..4)).map(|_| {
        let (top, first) = (shuffle(rows, rng).pow(rng.random_range(1..4)), shuffle(width, rng));
        let within = |x: usize| if x < width { first.image(x) } else { x % width };
        let moved = map(degree, |x| top.image(x / width) * width + within(x));
        names.inverse().then(&moved).then(&names)
    });
    Group::generated_by(degree, &generators.collect_vec()).unwrap()
}

fn listed(group: &Group) -> BTreeSet<Permutation> {
    let (mut all, mut waiting) = (BTreeSet::new(), vec![Permutation::identity(group.degree())]);
    while let Some(element) = waiting.pop() {
        if all.insert(element.clone()) {
            waiting.extend(group.generators().iter().map(|generator| element.then(generator)));
        }
    }
    assert_eq!(*group.order(), all.len().into());
    all
}

fn general_linear(m: usize) -> Vec<Permutation> {
    let n = 1 << m;
    let on_vectors = [map(n, |x| ((x << 1) % n) | (x >> (m - 1))), map(n, |x| x ^ (x >> 1 & 1))];
    on_vectors.iter().map(|linear| map(n - 1, |x| linear.image(x + 1) - 1)).collect()
}

#[test]
fn subgroups_and_bases_equal_brute_force() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for round in 0..150 {
        let degree = 3 + round % 5;
        let group = random_group(degree, rng);
        let (all, order) = (listed(&group), shuffle(degree, rng).images().collect_vec());
        let (points, others) = order.split_at(rng.random_range(0..=degree));
        let images =
            |one: &Permutation, count| order[..count].iter().map(|&x| one.image(x)).collect_vec();

        let keeps = |one: &&Permutation| points.iter().all(|&x| points.contains(&one.image(x)));
        let (stabiliser, is_whole) = group.set_stabiliser(points, &mut brief()).unwrap();
        assert!(is_whole && all.iter().filter(keeps).eq(&listed(&stabiliser)));
        let fixes = |one: &&Permutation| images(one, points.len()) == points;
        assert!(all.iter().filter(fixes).eq(&listed(&group.stabiliser(points).unwrap())));

        let name = |x| others.iter().position(|&other| other == x).unwrap();
        let restrict = |one: &Permutation| map(others.len(), |i| name(one.image(others[i])));
        let restricted = stabiliser.restricted(others, &mut brief()).unwrap();
        assert_eq!(listed(&restricted), all.iter().filter(keeps).map(restrict).collect());

        let tuples = |count| all.iter().map(|one| images(one, count)).collect::<BTreeSet<_>>();
        let is_transitive = |&t: &usize| tuples(t).len() == (degree - t + 1..=degree).product();
        assert_eq!(group.transitivity(), (1..=degree).take_while(is_transitive).count());

        let based = group.with_base(points).unwrap();
        let lengths = (0..degree).map(|level| based.basic_orbit(level).len().max(1));
        assert_eq!(lengths.product::<usize>(), all.len());
        let (count, reached) = (points.len().min(3), tuples(points.len().min(3)));
        for target in (0..count).map(|_| 0..degree).multi_cartesian_product() {
            let found = based.mapping(&target).inspect(|one| assert!(all.contains(one)));
            assert_eq!(found.map(|one| images(&one, count)).as_ref(), reached.get(&target));
        }
        assert!(
            (0..20).map(|_| shuffle(degree, rng)).all(|x| group.contains(&x) == all.contains(&x))
        );
    }
}

#[test]
fn a_huge_symmetric_group_takes_little_work() {
    let (n, meter) = (5000, &mut brief());
    let generators = [map(n, |x| (x + 1) % n), map(n, |x| if x < 2 { 1 - x } else { x })];
    let group = Group::generated_within(n, &generators, meter).unwrap();
    assert_eq!((group.order(), group.transitivity()), (&factorial(n), n));
    assert!(group.contains(&group.random(&mut ChaCha8Rng::seed_from_u64(2))));
    let (stabiliser, is_whole) = group.set_stabiliser(&[7, 70, 700], meter).unwrap();
    assert!(is_whole && *stabiliser.order() == factorial(3) * factorial(n - 3));
}

#[test]
fn sets_in_a_projective_space_have_their_known_stabilisers() {
    let group = Group::generated_by(255, &general_linear(8)).unwrap();
    assert_eq!(group.transitivity(), 2);
    // A point, a line, a triangle and a plane, with the number of each.
    let plane = (0..7).collect_vec();
    let counts: [(&[usize], u32); 4] =
        [(&[9], 255), (&[0, 1, 2], 10_795), (&[0, 1, 3], 2_720_340), (&plane, 97_155)];
    for (points, count) in counts {
        let (stabiliser, is_whole) = group.set_stabiliser(points, &mut brief()).unwrap();
        assert!(is_whole && stabiliser.order() * count == *group.order());
    }
}

#[test]
fn a_meter_stops_a_proof_and_leaves_a_subgroup_of_a_stabiliser() {
    let meter = &mut brief();
    let refusal = Group::generated_within(4095, &general_linear(12), meter).unwrap_err();
    assert_eq!(refusal, Error::Halted(Halt::OutOfWork));
    assert!(meter.spent() < 2 * brief().left());

    let group = Group::generated_by(255, &general_linear(8)).unwrap();
    let points = shuffle(255, &mut ChaCha8Rng::seed_from_u64(3)).images().take(100).collect_vec();
    let (part, is_whole) = group.set_stabiliser(&points, &mut brief()).unwrap();
    let keeps = |one: &Permutation| points.iter().all(|&x| points.contains(&one.image(x)));
    assert!(!is_whole && part.generators().iter().all(keeps));
}

type Edges = BTreeSet<[usize; 2]>;

fn moved(edges: &Edges, by: &Permutation) -> Edges {
    let sorted = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
    edges.iter().map(|edge| sorted(edge.map(|end| by.image(end)))).collect()
}

fn graph_of(degree: usize, edges: &Edges) -> Graph {
    let mut graph = Graph::new(vec![0; degree]);
    edges.iter().for_each(|edge| graph.add_block(0, &edge.map(|end| (end, 0))).unwrap());
    graph
}

/// The maps from one set of edges to another.
struct Pair<'a>(&'a Edges, &'a Edges);

impl Structure for Pair<'_> {
    fn is_kept_by(&mut self, permutation: &Permutation) -> bool {
        moved(self.0, permutation) == *self.1
    }
}

/// With an empty graph to guide it, the search rests on its pruning alone.
#[test]
fn searches_from_a_known_subgroup_equal_brute_force() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    for round in 0..120 {
        let degree = 3 + round % 5;
        let all = (0..degree).permutations(degree).map(|images| Permutation::new(images).unwrap());
        let (all, count) = (all.collect_vec(), rng.random_range(0..=degree));
        let pairs = (0..degree).array_combinations::<2>().collect_vec();
        let [a, b] = [0; 2].map(|_| Edges::from_iter(pairs.sample(rng, count).copied()));
        let guide = |edges| {
            if round % 2 == 0 { graph_of(degree, edges) } else { Graph::new(vec![0; degree]) }
        };

        let whole = all.iter().filter(|one| moved(&b, one) == b).cloned().collect_vec();
        let some = whole.sample(rng, round % 3).cloned().collect_vec();
        let known = Group::generated_by(degree, &some).unwrap();
        let found =
            automorphisms_within(&guide(&b), &mut Pair(&b, &b), &known, &mut brief()).unwrap();
        assert!(found.is_complete && found.order == whole.len().into());
        assert!(listed(&Group::generated_by(degree, &found.generators).unwrap()).iter().eq(&whole));

        let (source, target) =
            ((&guide(&a), &mut Pair(&a, &a) as _), (&guide(&b), &mut Pair(&a, &b) as _));
        let found = isomorphism(source, target, &known, &mut brief()).unwrap();
        assert_eq!(found.is_some(), all.iter().any(|one| moved(&a, one) == b));
        assert!(found.is_none_or(|one| moved(&a, &one) == b));
    }
}

#[test]
fn a_known_permutation_that_does_not_keep_the_graph_is_an_error() {
    let path = graph_of(5, &(0..4).map(|end| [end, end + 1]).collect());
    for images in [[1, 2, 3, 4, 0], [0, 2, 1, 3, 4], [1, 0, 2, 3, 4]] {
        let known = Group::generated_by(5, &[Permutation::new(images).unwrap()]).unwrap();
        let refusal = automorphisms_within(&path, &mut &path, &known, &mut brief()).unwrap_err();
        assert_eq!(refusal, Error::NotInvariant);
    }
    let (rigid, turn) = (Graph::new(vec![0, 1, 2]), map(3, |x| (x + 1) % 3));
    let known = Group::generated_by(3, &[turn]).unwrap();
    let refusal = |graph: &Graph| automorphisms_within(graph, &mut &*graph, &known, &mut brief());
    assert_eq!(refusal(&rigid).unwrap_err(), Error::NotInvariant);
    assert!(matches!(refusal(&path), Err(Error::Degree { .. })));
}
