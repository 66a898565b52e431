//! Several methods on the same folds.

use super::{Session, Settings, markers};
use crate::error::{Result, fail};
use crate::math::stats;
use crate::method::Method;
use crate::pool::Pool;
use crate::validate::{CurvePoint, metrics::Metrics};
use serde::{Deserialize, Serialize};

/// A method that uses all peaks stands in the table of agreement with this many of its strongest.
const STRONGEST: usize = 10;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Contender {
    pub method: Method,
    pub metrics: Metrics,
    pub markers: usize,
    pub seconds: f64,
    pub curve: Vec<CurvePoint>,
}

/// A peak, and the methods that chose it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Agreement {
    pub mz: Option<f64>,
    pub name: String,
    pub methods: Vec<Method>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Comparison {
    pub classes: Vec<String>,
    pub positive: String,
    pub methods: Vec<Contender>,
    pub agreement: Vec<Agreement>,
    pub settings: Settings,
}

impl Session {
    pub async fn compare(&mut self, methods: &[Method]) -> Result<&Comparison> {
        if methods.is_empty() {
            fail!("Choose at least one method to compare.");
        }
        let (prepared, mut experiment) = self.experiment().await?;
        let reach = if prepared.table.grid.axis.is_table() { 0 } else { prepared.table.grid.points(0.5) };
        let (mut contenders, mut peaks) = (Vec::new(), Vec::<(usize, Agreement)>::new());
        for &method in methods {
            experiment.options.method = method;
            let start = Pool::seconds();
            let summary =
                self.validate(&format!("Validating: {}", method.title()), &experiment, false, Vec::new()).await?;
            let Some(fitted) = &summary.fitted else { continue };
            let (seconds, found) = (Pool::seconds() - start, markers::describe(&prepared, &fitted.classifier, None));
            contenders.push(Contender {
                method,
                metrics: summary.metrics(&experiment),
                markers: found.len(),
                seconds,
                curve: summary.curve(&experiment),
            });
            for marker in found.into_iter().take(if fitted.method.is_sparse() { usize::MAX } else { STRONGEST }) {
                match peaks.iter_mut().find(|peak| peak.0.abs_diff(marker.position) <= reach) {
                    Some((_, peak)) if peak.methods.contains(&method) => {}
                    Some((_, peak)) => peak.methods.push(method),
                    None => peaks
                        .push((marker.position, Agreement { mz: marker.mz, name: marker.name, methods: vec![method] })),
                }
            }
        }
        let order = stats::descending(&peaks.iter().map(|peak| peak.1.methods.len() as f64).collect::<Vec<_>>());
        Ok(self.comparison.insert(Comparison {
            classes: prepared.cohort.classes.clone(),
            positive: prepared.cohort.classes[prepared.cohort.positive].clone(),
            methods: contenders,
            agreement: order.into_iter().map(|i| peaks[i].1.clone()).collect(),
            settings: self.settings.clone(),
        }))
    }
}
