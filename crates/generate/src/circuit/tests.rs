//! Each check of a module fails on a bad one.

use super::*;
use std::panic::catch_unwind;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Light {
    Red,
    Green,
    Amber,
}

/// The message of the panic, if a module with the inputs `a` of 4 bits and `b` of 2 is refused.
fn refusal(build: fn(&mut Module, Expr, Expr)) -> Option<String> {
    let panic = catch_unwind(|| {
        let mut module = Module::new("outer".into(), "");
        module.clock_and_reset();
        let (a, b) = (module.input("a", 4), module.input("b", 2));
        build(&mut module, a, b);
        module.checked();
    });
    panic.err().map(|panic| *panic.downcast().unwrap())
}

fn instance(module: &mut Module, signals: &[(&str, &Expr)]) {
    let mut inner = Module::new("inner".into(), "");
    inner.output("x_o", 4);
    module.instance(&inner, "u", None, signals);
}

fn lights(module: &mut Module) -> Fsm<Light> {
    Fsm::new(module, "Light", &[(Light::Red, "stop"), (Light::Green, "go")])
}

#[test]
fn each_defect_is_refused_by_name() {
    type Build = fn(&mut Module, Expr, Expr);
    let cases: &[(&str, Build)] = &[
        ("must be Bits(4)", |_, a, b| drop(a & b)),
        ("must be Bits(4)", |_, a, b| drop(a.equals(&b))),
        ("must be Bits(4)", |_, a, b| drop(a.is_less_than(&b))),
        ("must be Bits(4)", |_, a, b| drop(a.sum(&b))),
        ("must be Bits(4)", |_, a, b| drop(a.difference(&b))),
        ("must be Bits(16)", |_, a, b| drop(b.pick(&a))),
        ("passes the width of a", |_, a, _| drop(a.slice(0, 2).bit(2))),
        ("must be Bits(4)", |module, a, b| module.assign(&a, b)),
        ("must be Bits(4)", |module, a, b| module.follow(&a, b)),
        ("must be Flag", |module, a, b| drop(module.choice("c", [b.then(&a)], a))),
        ("must be Bits(4)", |module, _, b| instance(module, &[("x_o", &b)])),
        ("the port x_o is open", |module, _, _| instance(module, &[])),
        ("A is declared twice", |module, _, b| drop(module.wire("A", b))),
        ("c is not declared", |module, _, _| {
            module.finish(Expr::signal("c", Width::Flag), "".into())
        }),
        ("c has a bit with no driver", |module, _, _| drop(module.output("c", 1))),
        ("c has a bit with no driver", |module, _, b| {
            let c = module.net("c", 3);
            module.assign(&c.slice(0, 2), b);
        }),
        ("a has a bit with two drivers", |module, a, b| module.assign(&a.slice(1, 2), b)),
        ("a has a bit with two drivers", |module, a, _| instance(module, &[("x_o", &a)])),
        ("a has the wrong kind of driver", |module, a, _| module.follow(&a, a.zero())),
        ("c is in a combinational loop", |module, a, _| {
            let c = module.net("c", 4);
            let d = module.wire("d", &c ^ a);
            module.assign(&c, d);
        }),
        ("light_state has a bit with no driver", |module, _, _| drop(lights(module))),
        ("Amber is not declared", |module, _, _| {
            lights(module).otherwise(Light::Red, Light::Amber)
        }),
        ("leads to the state Green", |module, a, _| lights(module).finish(module, &a.any())),
    ];
    for &(cause, build) in cases {
        let message = refusal(build).unwrap_or_default();
        assert!(message.contains(cause), "{message:?} does not say {cause:?}");
    }
}

#[test]
fn a_loop_through_a_register_is_accepted() {
    let counter = |module: &mut Module, a: Expr, _| {
        let total = module.register("total", 4);
        let next = module.wire("next", total.sum(&a));
        module.follow(&total, next);
    };
    assert_eq!(refusal(counter), None);
}
