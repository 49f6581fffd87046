/** Writes crates of a given size that export with proc-macros, and that cargo builds. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { write } from './inputs.mjs';
import { USUAL_RELEASE } from './native.mjs';

const ITEMS_IN_GROUP = 5;
const GROUPS_IN_MODULE = 10;

/** A record, an enum, an error, an object with its methods, and a function. */
const exportedGroup = (group, previous) => `
/// One line of an order.
#[derive(Clone, uniffi::Record)]
pub struct Line${group} {
    /// What the customer sees.
    pub title: String,
    pub count: u32,
    pub price: Option<f64>,
    pub tags: Vec<String>,
    pub state: State${previous},
}

#[derive(Clone, uniffi::Enum)]
pub enum State${group} {
    Open,
    Paid { amount: u64 },
    Closed { reason: String },
}

#[derive(Debug, uniffi::Error)]
pub enum Failure${group} {
    Missing { title: String },
    Full,
}

impl std::fmt::Display for Failure${group} {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{self:?}")
    }
}

#[derive(uniffi::Object)]
pub struct Basket${group} {
    lines: Mutex<Vec<Line${group}>>,
}

#[uniffi::export]
impl Basket${group} {
    #[uniffi::constructor]
    pub fn new() -> Arc<Self> {
        Arc::new(Self { lines: Mutex::default() })
    }

    /// Fails once there are a hundred lines.
    pub fn add(&self, line: Line${group}) -> Result<u32, Failure${group}> {
        let mut lines = self.lines.lock().unwrap();
        if lines.len() >= 100 {
            return Err(Failure${group}::Full);
        }
        lines.push(line);
        Ok(lines.len() as u32)
    }

    pub fn lines(&self) -> Vec<Line${group}> {
        self.lines.lock().unwrap().clone()
    }
}

#[uniffi::export]
pub fn count_lines${group}(basket: Arc<Basket${group}>, earlier: Option<Line${previous}>) -> u32 {
    basket.lines().len() as u32 + earlier.map_or(0, |line| line.count)
}
`;

/** What most of a crate is: types and functions with bodies, which are not exported. */
const privateGroup = group => `
/// Keeps the totals of each account, and how they came about.
#[derive(Debug, Default)]
pub struct Ledger${group} {
    totals: HashMap<String, i64>,
    history: Vec<(String, i64)>,
}

impl Ledger${group} {
    /// Gives the new total, or says why the booking is refused.
    pub fn book(&mut self, account: &str, amount: i64) -> Result<i64, String> {
        // An empty name would stand for every account in a report.
        if account.trim().is_empty() {
            return Err(format!("an amount of {amount} needs an account"));
        }
        let total = self.totals.entry(account.to_owned()).or_default();
        *total = match total.checked_add(amount) {
            Some(sum) if sum >= -1_000 => sum,
            Some(sum) => return Err(format!("{account} would be overdrawn by {}", -sum)),
            None => return Err("the total is too large".to_owned()),
        };
        self.history.push((account.to_owned(), amount));
        Ok(*total)
    }

    pub fn report(&self, least: i64) -> Vec<String> {
        let mut rows: Vec<_> = self.totals.iter().filter(|(_, total)| **total >= least).collect();
        rows.sort_by(|first, second| second.1.cmp(first.1).then(first.0.cmp(second.0)));
        rows.into_iter()
            .enumerate()
            .map(|(rank, (account, total))| format!("{:>3}. {account}: {total}", rank + 1))
            .collect()
    }
}
`;

const MANIFEST = `[package]
name = "orders"
version = "0.1.0"
edition = "2021"

[lib]
crate-type = ["cdylib"]

[dependencies]
uniffi = { version = "=${USUAL_RELEASE}", default-features = false }
`;

const numbers = (count, first = 0) => Array.from({ length: count }, (_, index) => first + index);

function exportedModule(module) {
  const groups = numbers(GROUPS_IN_MODULE, module * GROUPS_IN_MODULE);
  const items = groups.map(group => exportedGroup(group, Math.max(0, group - 1)));
  const earlier = module === 0 ? '' : `use crate::orders${module - 1}::*;\n`;
  return `${earlier}use std::sync::{Arc, Mutex};\n${items.join('')}`;
}

function privateModule(module) {
  const items = numbers(GROUPS_IN_MODULE * 2, module * GROUPS_IN_MODULE * 2).map(privateGroup);
  return `use std::collections::HashMap;\n${items.join('')}`;
}

/**
 * A crate that exports `items` items, fifty to a file. Private code fills it up to `megabytes`.
 * Its `path` and `text` are those of a file in the middle.
 */
export function writeRustCrate(root, { items, megabytes = 0 }) {
  const exportedCount = items / ITEMS_IN_GROUP / GROUPS_IN_MODULE;
  const modules = numbers(exportedCount).map(index => [`orders${index}`, exportedModule(index)]);
  let size = modules.reduce((sum, [, text]) => sum + text.length, 0);
  for (let index = 0; size < megabytes * 1e6; index++) {
    const text = privateModule(index);
    modules.push([`ledgers${index}`, text]);
    size += text.length;
  }
  for (const [name, text] of modules) write(join(root, `src/${name}.rs`), text);
  const declarations = modules.map(([name]) => `pub mod ${name};\n`).join('');
  write(join(root, 'src/lib.rs'), `${declarations}\nuniffi::setup_scaffolding!();\n`);
  write(join(root, 'Cargo.toml'), MANIFEST);
  const path = join(root, `src/orders${Math.floor(exportedCount / 2)}.rs`);
  return { root, path, text: readFileSync(path, 'utf8') };
}
