//! Where the author of a drawing put its states.

use powerset_core::StateId;

/// The distance between states that are placed for their author.
const SPACING: f64 = 100.0;

/// No canvas is this large, and sums of such coordinates stay finite.
const FARTHEST: f64 = 1e9;

/// For some or none of a machine's states, `[x, y]` in about pixels, with y growing downwards.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Positions(Vec<Option<[f64; 2]>>);

impl Positions {
    /// Whether the author placed no state.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Where the author placed a state.
    pub fn of(&self, state: StateId) -> Option<[f64; 2]> {
        self.0.get(state.index()).copied().flatten()
    }

    /// The places of the states that the author placed, in state order.
    pub fn drawn(&self) -> impl Iterator<Item = [f64; 2]> + Clone {
        self.0.iter().flatten().copied()
    }

    /// A place for each of `count` states, those with none in rows below the drawing. `None` if there is no drawing.
    pub fn completed(&self, count: usize) -> Option<Vec<[f64; 2]>> {
        let left = self.drawn().map(|[x, _]| x).reduce(f64::min)?;
        let bottom = self.drawn().map(|[_, y]| y).reduce(f64::max)?;
        let mut spare =
            (0..).map(|n: u32| [left + f64::from(n % 8) * SPACING, bottom + f64::from(n / 8 + 1) * SPACING]);
        (0..count as u32).map(|state| self.of(StateId(state)).or_else(|| spare.next())).collect()
    }

    /// Places a state. Layout never makes a file unreadable, so what is not a pair of numbers is passed over.
    pub(crate) fn place(&mut self, state: StateId, x: &str, y: &str) {
        let number = |text: &str| text.trim().parse().ok().filter(|number: &f64| number.abs() < FARTHEST);
        if let (Some(x), Some(y)) = (number(x), number(y)) {
            self.0.resize(self.0.len().max(state.index() + 1), None);
            self.0[state.index()] = Some([x, y]);
        }
    }
}

/// A place for every state, in state order.
impl FromIterator<[f64; 2]> for Positions {
    fn from_iter<I: IntoIterator<Item = [f64; 2]>>(places: I) -> Self {
        Self(places.into_iter().map(Some).collect())
    }
}
