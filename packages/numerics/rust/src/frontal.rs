//! The frontal method with row pivoting (Irons 1970; Hood 1976).
//!
//! Rows enter in the order given, and a column is eliminated once its last row is in. The work is the square of the
//! number of unknowns that any cut through that order has to keep, however far apart their numbers lie.

use crate::front::Front;

pub struct Rows<'a> {
    pub starts: &'a [u32],
    pub columns: &'a [u32],
    pub values: &'a [f64],
}

impl Rows<'_> {
    fn range(&self, row: usize) -> std::ops::Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }
}

/// One elimination: the row and the column position that it took, and where its factors start and end.
struct Step {
    row: usize,
    position: usize,
    lower: (usize, usize),
    upper: (usize, usize),
}

const NONE: usize = usize::MAX;
/// Rows enter with entries up to one. Factors beyond this have lost half of their digits.
const MOST_GROWTH: f64 = 1e8;

pub struct Factors {
    front: Front,
    steps: Vec<Step>,
    lower: Vec<f64>,
    upper: Vec<f64>,
    /// Makes each row's largest entry one.
    scales: Vec<f64>,
    /// The columns in the order in which they enter.
    entering: Vec<usize>,
    /// For each row, how many columns have entered with it, and how many have seen their last row.
    counts: Vec<(usize, usize)>,
    /// The columns in the order of their last rows.
    leaving: Vec<usize>,
    work: Vec<f64>,
}

impl Factors {
    pub const fn new() -> Self {
        Self {
            front: Front::new(),
            steps: Vec::new(),
            lower: Vec::new(),
            upper: Vec::new(),
            scales: Vec::new(),
            entering: Vec::new(),
            counts: Vec::new(),
            leaving: Vec::new(),
            work: Vec::new(),
        }
    }

    /// Finds when each column enters and leaves, and sizes the front. Returns the position at which each enters.
    fn analyse(&mut self, rows: &Rows) -> Result<Vec<usize>, usize> {
        let size = rows.starts.len() - 1;
        let (mut positions, mut last) = (vec![NONE; size], vec![NONE; size]);
        self.entering.clear();
        self.counts.clear();
        self.leaving.clear();
        for row in 0..size {
            for &column in &rows.columns[rows.range(row)] {
                if std::mem::replace(&mut last[column as usize], row) == NONE {
                    positions[column as usize] = self.entering.len();
                    self.entering.push(column as usize);
                }
            }
            self.counts.push((self.entering.len(), 0));
        }
        self.leaving.extend(&self.entering);
        self.leaving.sort_by_key(|&column| last[column]);
        let (mut height, mut width, mut left) = (0, 0, 0);
        for (row, (entered, gone)) in self.counts.iter_mut().enumerate() {
            (height, width) = (height.max(row + 1 - left), width.max(*entered - left));
            left += self.leaving[left..].iter().take_while(|&&column| last[column] == row).count();
            *gone = left;
            if left > row + 1 || *entered <= row {
                return Err(row);
            }
        }
        self.front.reset(height, width);
        Ok(positions)
    }

    /// Fails with the row at which the matrix proves singular, or its factors grow too large.
    pub fn factorise(&mut self, rows: &Rows) -> Result<(), usize> {
        self.steps.clear();
        [&mut self.lower, &mut self.upper, &mut self.scales].into_iter().for_each(Vec::clear);
        let (mut positions, mut columns) = (self.analyse(rows)?, self.entering.clone());
        for (row, &(entered, gone)) in self.counts.iter().enumerate() {
            let (indices, values) = (&rows.columns[rows.range(row)], &rows.values[rows.range(row)]);
            let scale =
                1.0 / values.iter().fold(0.0, |most, value| if value.abs() > most { value.abs() } else { most });
            self.scales.push(scale);
            let entries =
                indices.iter().zip(values).map(|(&column, value)| (positions[column as usize], scale * value));
            self.front.add(entries, entered);
            for done in self.front.done..gone {
                let position = positions[self.leaving[done]];
                columns.swap(done, position);
                positions[columns[position]] = position;
                let (pivot, lower, upper) =
                    (self.front.choose_pivot(position).ok_or(row)?, self.lower.len(), self.upper.len());
                self.front.eliminate(pivot, &mut self.lower, &mut self.upper);
                if self.upper[upper..].iter().any(|value| value.abs() > MOST_GROWTH) {
                    return Err(row);
                }
                let (lower, upper) = ((lower, self.lower.len()), (upper, self.upper.len()));
                self.steps.push(Step { row: pivot, position, lower, upper });
            }
        }
        Ok(())
    }

    /// Overwrites the right-hand side with the solution.
    pub fn solve(&mut self, values: &mut [f64]) {
        let work = &mut self.work;
        work.clear();
        work.extend(values.iter().zip(&self.scales).map(|(value, scale)| value * scale));
        for (k, step) in self.steps.iter().enumerate() {
            work.swap(k, step.row);
            let own = work[k];
            for (value, factor) in work[k + 1..].iter_mut().zip(&self.lower[step.lower.0..step.lower.1]) {
                *value -= factor * own;
            }
        }
        for (k, step) in self.steps.iter().enumerate().rev() {
            let row = &self.upper[step.upper.0..step.upper.1];
            work[k] = (work[k] - row[1..].iter().zip(&work[k + 1..]).map(|(a, b)| a * b).sum::<f64>()) / row[0];
            work.swap(k, step.position);
        }
        self.entering.iter().zip(work.iter()).for_each(|(&column, &value)| values[column] = value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solves_a_system_without_a_diagonal() {
        let rows =
            Rows { starts: &[0, 2, 4, 6], columns: &[2, 1, 0, 2, 1, 0], values: &[1.0, 2.0, 3.0, 1.0, 1.0, 4.0] };
        let (mut factors, mut values) = (Factors::new(), [7.0, 6.0, 6.0]);
        assert_eq!(factors.factorise(&rows), Ok(()));
        factors.solve(&mut values);
        assert!(values.iter().zip([1.0, 2.0, 3.0]).all(|(value, exact)| (value - exact).abs() < 1e-14));
    }
}
