//! The integrals of a Green function against each basis function, for one target after another.

use super::green::{Green, Pair, Points};
use super::panel::{MOST_TERMS, Pack, Panel, polynomial, slope};
use wave_runtime::{Lanes, Shared, for_each_range, splat, sum};

/// A part of a panel is halved while its middle is nearer to the target than this many of its lengths.
const NEAR: f64 = 2.0;
const MOST_HALVINGS: u32 = 26;

pub struct Boundary<'a> {
    pub terms: usize,
    /// How many basis functions act on a panel.
    pub width: usize,
    /// For each panel: the coefficients of x and z, those of its functions, and their columns.
    pub geometry: &'a [f64],
    pub shapes: &'a [f64],
    pub columns: &'a [u32],
    pub regular: &'a [Pack],
    /// For a logarithm at t = 0.
    pub singular: &'a [Pack],
    /// Along x; or 0.
    pub period: f64,
    /// Whether G is taken against the functions' derivatives along the arc.
    pub differentiated: bool,
}

#[repr(C)]
pub struct Target {
    place: [f64; 2],
    normal: [f64; 2],
    /// The panel on which it lies at `t`, and that which ends there; or −1.
    panel: f64,
    t: f64,
    before: f64,
}

/// The panels that act on a target, the first of their columns, and where its integrals stand.
#[repr(C)]
pub struct Span {
    panels: [u32; 2],
    column: u32,
    entries: [u32; 2],
}

/// What every distant target needs of the panels from `first` on.
struct Distant<G: Green> {
    first: usize,
    extents: Vec<([f64; 2], f64)>,
    sources: Vec<G::Source>,
    /// For each source, the values of its panel's functions for G and for ∂G/∂n.
    shapes: Vec<Pair>,
}

/// ∫ tʲ G and ∫ tʲ ∂G/∂n, still apart in their lanes.
type Moments = [Pair; MOST_TERMS];

struct Integrator<'a, G: Green> {
    boundary: &'a Boundary<'a>,
    green: &'a G,
    place: [f64; 2],
    target: G::Target,
}

impl Boundary<'_> {
    fn panel(&self, index: usize) -> Panel {
        Panel::new(&self.geometry[2 * index * self.terms..][..2 * self.terms])
    }

    fn functions(&self, panel: usize) -> impl Iterator<Item = &[f64]> {
        self.shapes[panel * self.width * self.terms..][..self.width * self.terms].chunks(self.terms)
    }

    fn distant<G: Green>(&self, green: &G, first: usize, end: usize) -> Distant<G> {
        let mut distant = Distant { first, extents: Vec::new(), sources: Vec::new(), shapes: Vec::new() };
        distant.shapes.reserve((end - first) * self.width * self.regular.len());
        for index in first..end {
            let panel = self.panel(index);
            distant.extents.push(panel.extent(0.0, 1.0));
            for [t, weights] in self.regular.iter().map(|pack| pack.map(Lanes::from_array)) {
                let points = panel.points(t, weights);
                distant.sources.push(green.source(points));
                distant.shapes.extend(self.functions(index).map(|function| {
                    let value = polynomial(function, t);
                    [if self.differentiated { slope(function, t) * per_arc(&points, weights) } else { value }, value]
                }));
            }
        }
        distant
    }
}

/// dt/ds. Padding points have no weight.
fn per_arc(points: &Points, weights: Lanes) -> Lanes {
    weights / (points.length + splat(f64::MIN_POSITIVE))
}

impl<G: Green> Integrator<'_, G> {
    #[inline(always)]
    fn is_near(&self, ([x, z], squared): ([f64; 2], f64)) -> bool {
        let (mut along, period) = (x - self.place[0], self.boundary.period);
        if period > 0.0 {
            along -= period * (along / period).round_ties_even();
        }
        along * along + (z - self.place[1]).powi(2) < NEAR * NEAR * squared
    }

    /// Adds a rule laid from `from` over a signed `length`, on a panel whose t is counted from `start`.
    fn add_rule(&self, panel: &Panel, rule: &[Pack], [start, from, length]: [f64; 3], moments: &mut Moments) {
        for [points, weights] in rule.iter().map(|pack| pack.map(Lanes::from_array)) {
            let (t, weights) = (splat(from) + splat(length) * points, weights * splat(length.abs()));
            let points = panel.points(t, weights);
            let [mut single, mut double] = self.green.influence(&self.green.source(points), &self.target);
            if self.boundary.differentiated {
                single *= per_arc(&points, weights);
            }
            for moment in &mut moments[..self.boundary.terms] {
                *moment = [moment[0] + single, moment[1] + double];
                (single, double) = (single * (t + splat(start)), double * (t + splat(start)));
            }
        }
    }

    fn add_halves(&self, panel: &Panel, from: f64, length: f64, depth: u32, moments: &mut Moments) {
        let half = 0.5 * length;
        for from in [from, from + half] {
            if depth < MOST_HALVINGS && self.is_near(panel.extent(from, from + half)) {
                self.add_halves(panel, from, half, depth + 1, moments);
            } else {
                self.add_rule(panel, self.boundary.regular, [0.0, from, half], moments);
            }
        }
    }

    fn add_near(&self, index: usize, on: Option<f64>, mut add: impl FnMut(usize, [f64; 2])) {
        let (boundary, mut moments) = (self.boundary, [[Lanes::ZERO; 2]; MOST_TERMS]);
        if let Some(t) = on {
            let panel = boundary.panel(index).about(t, self.place);
            for length in [-t, 1.0 - t].into_iter().filter(|&length| length != 0.0) {
                self.add_rule(&panel, boundary.singular, [t, 0.0, length], &mut moments);
            }
        } else {
            self.add_halves(&boundary.panel(index), 0.0, 1.0, 1, &mut moments);
        }
        let mut totals = [[0.0; 2]; MOST_TERMS];
        for power in 0..boundary.terms {
            let lowered = || power as f64 * sum(moments[power.saturating_sub(1)][0]);
            totals[power] =
                [if boundary.differentiated { lowered() } else { sum(moments[power][0]) }, sum(moments[power][1])];
        }
        for (k, function) in boundary.functions(index).enumerate() {
            add(k, [0, 1].map(|kind| function.iter().zip(&totals).map(|(factor, total)| factor * total[kind]).sum()));
        }
    }

    fn fill(&self, distant: &Distant<G>, target: &Target, span: &Span, row: &mut [[f64; 2]]) {
        let (width, packs) = (self.boundary.width, self.boundary.regular.len());
        row.fill([0.0; 2]);
        for index in span.panels[0] as usize..span.panels[1] as usize {
            let (columns, own) = (&self.boundary.columns[index * width..][..width], index - distant.first);
            let mut add = |column: u32, [single, double]: [f64; 2]| {
                let entry = &mut row[(column - span.column) as usize];
                *entry = [entry[0] + single, entry[1] + double];
            };
            if self.is_near(distant.extents[own]) {
                let on = [(target.panel, target.t), (target.before, 1.0)]
                    .into_iter()
                    .find(|(panel, _)| *panel == index as f64);
                self.add_near(index, on.map(|(_, t)| t), |k, values| add(columns[k], values));
                continue;
            }
            for source in own * packs..(own + 1) * packs {
                let [single, double] = self.green.influence(&distant.sources[source], &self.target);
                for (&column, shape) in columns.iter().zip(&distant.shapes[source * width..][..width]) {
                    add(column, [sum(single * shape[0]), sum(double * shape[1])]);
                }
            }
        }
    }
}

/// Writes ∫ G N ds and ∫ ∂G/∂n N ds side by side, for each function N in each target's span.
pub fn integrate<G: Green>(green: &G, boundary: &Boundary, targets: &[Target], spans: &[Span], out: &mut [[f64; 2]]) {
    let first = spans.iter().map(|span| span.panels[0]).min().unwrap_or(0);
    let end = spans.iter().map(|span| span.panels[1]).max().unwrap_or(0);
    let (distant, out) = (boundary.distant(green, first as usize, end as usize), Shared::new(out));
    for_each_range(0..targets.len(), 16, |range, _| {
        for (target, span) in targets[range.clone()].iter().zip(&spans[range]) {
            // Safety: the spans do not overlap.
            let row = unsafe { out.part(span.entries[0] as usize..span.entries[1] as usize) };
            let prepared = green.target(target.place, target.normal);
            Integrator { boundary, green, place: target.place, target: prepared }.fill(&distant, target, span, row);
        }
    });
}
