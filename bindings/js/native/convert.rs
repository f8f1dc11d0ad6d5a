//! Between JavaScript's values and the bridge's.

use std::cell::RefCell;
use std::collections::HashMap;

use js_sys::{Array, Float64Array, Reflect, Uint8Array};
use sectrix_bridge::{Fault, FaultKind, Object, Value};
use slab::Slab;
use wasm_bindgen::prelude::*;

use crate::thrown;

#[wasm_bindgen(raw_module = "./host.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = handleOf)]
    fn handle_of(value: &JsValue) -> Result<Option<usize>, JsValue>;
    #[wasm_bindgen(catch)]
    fn plain(value: &JsValue) -> Result<JsValue, JsValue>;
    fn wrap(class: &JsValue, handle: usize) -> JsValue;
    fn part(class: &JsValue, owner: &JsValue, slot: u32, version: u32) -> JsValue;
    fn point(x: f64, y: f64) -> JsValue;
    #[wasm_bindgen(js_name = camelCase)]
    fn camel_case(name: &str) -> JsValue;
}

/// No call takes arrays deeper than this, and one that holds itself must not use up the stack.
const DEEPEST: usize = 12;

thread_local! {
    /// What JavaScript holds, by its handles.
    static HELD: RefCell<Slab<Object>> = const { RefCell::new(Slab::new()) };
}

pub fn held(handle: usize) -> Option<Object> {
    HELD.with_borrow(|held| held.get(handle).cloned())
}

/// Lets go of the value that has this handle.
#[wasm_bindgen]
pub fn release(handle: usize) {
    drop(HELD.with_borrow_mut(|held| held.try_remove(handle)));
}

/// The common types are read here. `plain` turns all others into those.
pub fn to_value(value: &JsValue, depth: usize) -> Result<Value, JsValue> {
    Ok(if depth > DEEPEST {
        return Err(thrown(Fault::new(FaultKind::Type, "an argument is nested too deeply")));
    } else if let Some(number) = value.as_f64() {
        Value::Number(number)
    } else if let Some(items) = value.dyn_ref::<Array>() {
        Value::List(items.iter().map(|item| to_value(&item, depth + 1)).collect::<Result<_, _>>()?)
    } else if let Some(text) = value.as_string() {
        Value::Text(text)
    } else if value.is_null_or_undefined() {
        Value::Nothing
    } else if let Some(is) = value.as_bool() {
        Value::Bool(is)
    } else if let Some(object) = handle_of(value)?.and_then(held) {
        Value::Object(object)
    } else if let Some(bytes) = value.dyn_ref::<Uint8Array>() {
        Value::Bytes(bytes.to_vec())
    } else if let Some(numbers) = value.dyn_ref::<Float64Array>() {
        Value::Array(numbers.to_vec(), None)
    } else {
        to_value(&plain(value)?, depth + 1)?
    })
}

/// Makes the values of one answer.
pub struct Builder {
    /// The arrangement whose parts are in it.
    owner: JsValue,
    /// To copy a string over costs more than to look it up.
    names: HashMap<&'static str, JsValue>,
}

impl Builder {
    pub fn new(owner: JsValue) -> Self {
        Self { owner, names: HashMap::new() }
    }

    pub fn build(&mut self, value: Value) -> JsValue {
        match value {
            Value::Nothing => JsValue::NULL,
            Value::Bool(is) => is.into(),
            Value::Number(number) => number.into(),
            Value::Count(count) => count.into(),
            Value::Text(text) => text.into(),
            Value::Bytes(bytes) => Uint8Array::from(&bytes[..]).into(),
            Value::Array(numbers, _) => Float64Array::from(&numbers[..]).into(),
            Value::Point([x, y]) => point(x, y),
            Value::List(items) | Value::Tuple(items) => {
                items.into_iter().map(|item| self.build(item)).collect::<Array>().into()
            }
            Value::Items(items) => self.build(items.read(0..items.count)),
            Value::Record(_, fields) => {
                let record = js_sys::Object::new();
                for (name, value) in fields {
                    let value = self.build(value);
                    _ = Reflect::set(&record, self.name(name), &value);
                }
                record.into()
            }
            Value::Part(class, key) => part(&self.name(class).clone(), &self.owner, key as u32, (key >> 32) as u32),
            Value::Object(object) => wrap(self.name(object.class), HELD.with_borrow_mut(|held| held.insert(object))),
        }
    }

    fn name(&mut self, name: &'static str) -> &JsValue {
        self.names.entry(name).or_insert_with(|| camel_case(name))
    }
}
