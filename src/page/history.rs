//! Undo and redo. States share their spectra, so keeping them is cheap.

const MOST_STEPS: usize = 50;

#[derive(Default)]
pub struct History<State> {
    present: State,
    undo: Vec<Step<State>>,
    redo: Vec<Step<State>>,
}

struct Step<State> {
    /// Completes "Undo …".
    change: &'static str,
    /// On the other side of the change.
    state: State,
}

impl<State> History<State> {
    pub fn starting_at(present: State) -> Self {
        Self { present, undo: Vec::new(), redo: Vec::new() }
    }

    pub fn present(&self) -> &State {
        &self.present
    }

    /// All states that can be reached.
    pub fn states(&self) -> impl Iterator<Item = &State> {
        self.undo.iter().chain(&self.redo).map(|step| &step.state).chain([&self.present])
    }

    pub fn push(&mut self, change: &'static str, next: State) {
        self.undo.push(Step { change, state: std::mem::replace(&mut self.present, next) });
        self.redo.clear();
        if self.undo.len() > MOST_STEPS {
            self.undo.remove(0);
        }
    }

    pub fn undo(&mut self) {
        cross(&mut self.present, &mut self.undo, &mut self.redo);
    }

    pub fn redo(&mut self) {
        cross(&mut self.present, &mut self.redo, &mut self.undo);
    }

    pub fn next_undo(&self) -> Option<&'static str> {
        self.undo.last().map(|step| step.change)
    }

    pub fn next_redo(&self) -> Option<&'static str> {
        self.redo.last().map(|step| step.change)
    }
}

fn cross<State>(present: &mut State, from: &mut Vec<Step<State>>, to: &mut Vec<Step<State>>) {
    if let Some(Step { change, state }) = from.pop() {
        to.push(Step { change, state: std::mem::replace(present, state) });
    }
}
