use super::dense::Dense;
pub type Refined<'a> = Dense<'a>;
