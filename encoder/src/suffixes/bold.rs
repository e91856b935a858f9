//! The smallest trie in which every word gets its own value from the deepest node on its path that
//! has one.
//!
//! Going up, each subtree is priced for every default that it might inherit. Going down, each node
//! keeps the default that it gets or sets a better one. Only the values of a subtree's own words
//! are priced apart, so the work is linear in the words' size.

use super::tree::Tree;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A node and a stored value take about as many bits as each other.
const NODE_COST: u64 = 1;
const VALUE_COST: u64 = 1;

/// What a value of a subtree's words is worth there as the default.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Worth {
    /// The cost that it saves, against a default that no word there has.
    saving: u64,
    words: u64,
}

#[derive(Default)]
struct Prices {
    /// The cost under a default that no word there has.
    cost: u64,
    values: BTreeMap<u32, Worth>,
}

/// What a node does with the default that it inherits.
#[derive(Default)]
struct Choice {
    /// The value that it sets, unless the default is that or one of `as_good`.
    best: Option<u32>,
    as_good: Vec<u32>,
    /// Whether all the words of its subtree have `best`.
    is_uniform: bool,
}

impl Tree {
    pub fn keep_exceptions(&mut self) {
        // The nodes on the path to the current one, with the summed prices of their children so far.
        let mut open: Vec<(usize, Prices)> = Vec::new();
        let mut choices = Vec::with_capacity(self.nodes.len());
        for (index, node) in self.nodes.iter().enumerate().rev() {
            let is_open = open.last().is_some_and(|(owner, _)| *owner == index);
            let mut below = if is_open { open.pop() } else { None }.unwrap_or_default().1;
            if let Some(value) = node.value {
                below.values.entry(value).or_default().words += 1;
            }
            // Ties go to the value of more words, which is the better guess.
            let by_worth =
                below.values.iter().max_by_key(|&(&value, &worth)| (worth, Reverse(value)));
            let best = node.value.or(by_worth.map(|(&value, _)| value));
            let best_saving = best.map_or(0, |best| below.values[&best].saving);
            let cost = NODE_COST + VALUE_COST + below.cost - best_saving;
            let mut choice =
                Choice { best, as_good: Vec::new(), is_uniform: below.values.len() == 1 };

            if open.last().is_none_or(|(owner, _)| *owner != node.parent) {
                open.push((node.parent, Prices::default()));
            }
            let (_, siblings) = open.last_mut().expect("the parent is open");
            siblings.cost += cost;
            for (value, worth) in below.values {
                let may_inherit = node.value.is_none_or(|stated| stated == value);
                let inherited =
                    if choice.is_uniform { 0 } else { NODE_COST + below.cost - worth.saving };
                let sum = siblings.values.entry(value).or_default();
                sum.words += worth.words;
                if may_inherit && inherited < cost {
                    sum.saving += cost - inherited;
                    choice.as_good.push(value);
                }
            }
            choices.push(choice);
        }

        let mut defaults = Vec::with_capacity(self.nodes.len());
        for (index, choice) in choices.into_iter().rev().enumerate() {
            let node = &mut self.nodes[index];
            let inherited: Option<u32> = defaults.get(node.parent).copied().flatten();
            let inherits = inherited.is_some_and(|value| choice.as_good.contains(&value));
            node.value = choice.best.filter(|_| !inherits);
            node.is_kept = !(inherits && choice.is_uniform);
            defaults.push(node.value.or(inherited));
        }
    }
}
