//! All the attributes of one kind of thing: nodes, edges or pairs.

use std::marker::PhantomData;

use super::column::Column;
use super::value::{AttributeValue, Code, Pool};
use crate::base::id::{DenseId, dense_id};
use crate::graph::elements::Limit;
use crate::graph::names::Names;

dense_id! {
    /// An attribute, counted from 0 in order of first appearance.
    AttributeId
}

/// The narrowest type that holds all of an attribute's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum AttributeType {
    Number,
    /// Some values may still be numbers, as `maxspeed` has both `50` and `none`.
    Text,
    List,
}

impl AttributeType {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Text => "text",
            Self::List => "list",
        }
    }
}

/// A column for each attribute, with a row for each `Row`.
#[derive(Clone, Debug)]
pub(crate) struct Attributes<Row> {
    names: Names,
    columns: Vec<Column>,
    pool: Pool,
    row: PhantomData<Row>,
}

impl<Row> Default for Attributes<Row> {
    fn default() -> Self {
        Self { names: Names::default(), columns: Vec::new(), pool: Pool::default(), row: PhantomData }
    }
}

impl<Row: DenseId> Attributes<Row> {
    /// The attribute of this name, made if it is new.
    #[inline]
    pub(crate) fn declare(&mut self, name: &str) -> AttributeId {
        let index: usize = self.names.intern(name);
        if index == self.columns.len() {
            self.columns.push(Column::default());
        }
        AttributeId::new(index)
    }

    /// Replaces any earlier value.
    #[inline]
    pub(crate) fn set(&mut self, attribute: AttributeId, row: Row, value: AttributeValue<'_>) -> Result<(), Limit> {
        self.columns[attribute.index()].set(row.index(), self.pool.code(value)?);
        Ok(())
    }

    pub(crate) fn set_list<'v>(
        &mut self,
        attribute: AttributeId,
        row: Row,
        members: impl IntoIterator<Item = AttributeValue<'v>>,
    ) -> Result<(), Limit> {
        self.columns[attribute.index()].set(row.index(), self.pool.list_code(members.into_iter())?);
        Ok(())
    }

    /// A value in the form that `set_stored` takes, for one whose row is not known yet or is one of many.
    #[inline]
    pub(crate) fn store(&mut self, value: AttributeValue<'_>) -> Result<Code, Limit> {
        self.pool.code(value)
    }

    pub(crate) fn store_list<'v>(&mut self, members: impl Iterator<Item = AttributeValue<'v>>) -> Result<Code, Limit> {
        self.pool.list_code(members)
    }

    #[inline]
    pub(crate) fn set_stored(&mut self, attribute: AttributeId, row: Row, code: Code) {
        self.columns[attribute.index()].set(row.index(), code);
    }

    /// What `store` was given.
    pub(crate) fn value(&self, code: Code) -> AttributeValue<'_> {
        self.pool.value(code)
    }

    /// Each row's index and stored value, in order.
    pub(crate) fn stored(&self, attribute: AttributeId) -> impl Iterator<Item = (usize, Code)> {
        self.columns[attribute.index()].entries()
    }

    /// Adds the members of `other`'s value to those of `row`'s, if both have one.
    pub(crate) fn unite(&mut self, attribute: AttributeId, row: Row, other: Row) -> Result<(), Limit> {
        let column: &mut Column = &mut self.columns[attribute.index()];
        if let Some(codes) = column.get(row.index()).zip(column.get(other.index())) {
            column.set(row.index(), self.pool.union(codes.into())?);
        }
        Ok(())
    }

    pub(crate) fn unset(&mut self, attribute: AttributeId, row: Row) {
        self.columns[attribute.index()].set(row.index(), Code::ABSENT);
    }

    /// Moves each row's values to the row that `moved` gives, or drops them.
    pub(crate) fn renumber(&mut self, moved: impl Fn(usize) -> Option<Row>) {
        for column in &mut self.columns {
            for (row, code) in std::mem::take(column).entries() {
                moved(row).into_iter().for_each(|row| column.set(row.index(), code));
            }
        }
    }

    /// The attributes that some row has.
    pub(crate) fn ids(&self) -> impl Iterator<Item = AttributeId> + Clone {
        (0..self.columns.len()).map(AttributeId::new).filter(|&attribute| self.count(attribute) > 0)
    }

    /// The attribute of this name, or else the first that differs only in letter case. Some row has it.
    pub(crate) fn find(&self, name: &str) -> Option<AttributeId> {
        self.find_exactly(name).or_else(|| {
            let name: String = name.to_lowercase();
            self.ids().find(|&attribute| self.name(attribute).to_lowercase() == name)
        })
    }

    /// The attribute of just this name, if some row has it.
    pub(crate) fn find_exactly(&self, name: &str) -> Option<AttributeId> {
        self.names.find(name).map(AttributeId::new).filter(|&attribute: &AttributeId| self.count(attribute) > 0)
    }

    /// Gives each attribute a new name, unless another has that. The attributes are numbered anew.
    pub(crate) fn rename(&mut self, new_name: impl Fn(&str) -> String) {
        let (mut names, mut columns): (Names, Vec<Column>) = Default::default();
        for attribute in self.ids().collect::<Vec<AttributeId>>() {
            let mut name: String = new_name(self.name(attribute));
            while names.find(&name).is_some() {
                name.push('_');
            }
            names.intern(&name);
            columns.push(std::mem::take(&mut self.columns[attribute.index()]));
        }
        (self.names, self.columns) = (names, columns);
    }

    pub(crate) fn name(&self, attribute: AttributeId) -> &str {
        self.names.get(attribute.index())
    }

    /// The rows that have it.
    pub(crate) fn count(&self, attribute: AttributeId) -> usize {
        self.columns[attribute.index()].count()
    }

    /// This reads the whole column.
    pub(crate) fn type_of(&self, attribute: AttributeId) -> AttributeType {
        let types = self.values(attribute).map(|(_, value)| match value {
            // The pool keeps infinity as text.
            AttributeValue::Number(_) | AttributeValue::Text("inf") => AttributeType::Number,
            AttributeValue::Text(_) => AttributeType::Text,
            AttributeValue::List(_) => AttributeType::List,
        });
        types.max().unwrap_or(AttributeType::Text)
    }

    #[inline]
    pub(crate) fn get(&self, attribute: AttributeId, row: Row) -> Option<AttributeValue<'_>> {
        self.columns[attribute.index()].get(row.index()).map(|code| self.pool.value(code))
    }

    /// Each row's index and value, in order, for the rows that have one.
    pub(crate) fn values(&self, attribute: AttributeId) -> impl Iterator<Item = (usize, AttributeValue<'_>)> + Clone {
        self.columns[attribute.index()].entries().map(|(row, code)| (row, self.pool.value(code)))
    }

    /// One row's names and values.
    pub(crate) fn of(&self, row: Row) -> impl Iterator<Item = (&str, AttributeValue<'_>)> + Clone {
        self.ids().filter_map(move |attribute| Some((self.name(attribute), self.get(attribute, row)?)))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn values_come_back_whether_rows_are_dense_or_scattered() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut table = Attributes::<usize>::default();
        let attribute = table.declare("a");
        let mut expected = BTreeMap::new();
        for _ in 0..3000 {
            let number = [rng.f64(), f64::from(rng.i32(-9..99_999)) / 100.0, 1e300, 134_217_728.0][rng.usize(..4)];
            let value = if rng.bool() { AttributeValue::Number(number) } else { AttributeValue::Text("x") };
            let row = if rng.bool() { rng.usize(..20_000) } else { rng.usize(..200_000_000) };
            table.set(attribute, row, value).unwrap();
            expected.insert(row, value);
        }
        assert_eq!(table.count(attribute), expected.len());
        assert!(expected.iter().all(|(&row, &value)| table.get(attribute, row) == Some(value)));
        assert!(table.values(attribute).eq(expected));
    }

    #[test]
    fn codes_and_long_ids_stay_text() {
        for word in ["007", "+44", "12345678901234567890", "1e999", "nan", "", "-"] {
            assert_eq!(AttributeValue::inferred(word), AttributeValue::Text(word));
        }
        assert_eq!(AttributeValue::inferred("-0.5"), AttributeValue::Number(-0.5));
    }
}
