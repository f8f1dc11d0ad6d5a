// The package as its users call it. This is compiled against the installed types, and needs nothing of Node.

import * as sectrix from "sectrix";
import { Arrangement, Control, Curve, Edge, ExactPoint, Face, InputError, PreparedCurve, Region, Scene, Transform } from "sectrix";

const CIRCLE = "x^2 + y^2 = 1";
const SQUARE = "path M -2 -2 H 2 V 2 H -2 Z";
const SLOW = "((x + 2y + 1)^60 - (3x - y)^59 + x y - 7)^2 = (x - y + 1/3)^119 / 10^90";

function same(found: unknown, expected: unknown): void {
  const [a, b] = [found, expected].map((value) => JSON.stringify(value));
  if (a !== b) throw new Error(`found ${a}, expected ${b}`);
}

function near(found: number, expected: number): void {
  if (!(Math.abs(found - expected) < 1e-9)) throw new Error(`found ${found}, expected ${expected}`);
}

function thrown<T extends Error>(kind: new () => T, work: () => unknown): T {
  try {
    work();
  } catch (error) {
    if (error instanceof kind) return error;
    throw error;
  }
  throw new Error(`no ${kind.name} was thrown`);
}

const counts = (plan: Arrangement) => [plan.vertices, plan.edges, plan.faces].map((parts) => parts.length);

export const cases: Record<string, () => void> = {
  "curves come and go, and parts keep their identity"() {
    const plan = new Arrangement();
    const circle = plan.insert(CIRCLE);
    plan.insertAll(new Set(["y = x^3"]));
    same(counts(plan), [2, 5, 4]);
    same(plan.changes.map((change) => change.made.length), [1, 1]);
    const face = plan.locate({ x: 0, y: 0.5 });
    if (!(face instanceof Face)) throw new Error("no face");
    near(face.toRegion().area, Math.PI / 2);
    same([plan.faces.includes(face), face.isBounded, face.neighbours.length, face.holes], [true, true, 2, []]);
    same(face.outer.map((half) => half.face === face && half.next.origin === half.twin.origin), [true, true]);
    const [vertex] = plan.vertices;
    same([plan.locate(vertex) === vertex, plan.locate(vertex.position) === vertex], [true, false]);
    same(counts(Arrangement.restore(plan.save())), [2, 5, 4]);
    thrown(InputError, () => plan.clone().remove(circle));
    same(plan.remove(circle).equals(new Curve(CIRCLE)), true);
    same([vertex.exists, plan.curves.size, plan.faces[0].area === Infinity], [false, 1, true]);
    thrown(InputError, () => vertex.position);
  },

  "numbers are exact"() {
    const plan = new Arrangement([CIRCLE], { box: [-2, -2, 2, 2] });
    const [on, off, outside] = plan.locateAll([["3/5", "0.8"], [0.6, 0.8], [2n, 0]]);
    same([on instanceof Edge, off instanceof Face, outside], [true, true, null]);
    same(new ExactPoint([2n ** 70n + 1n, 0.5]).toRationals(), ["1180591620717411303425", "1/2"]);
    const moved = Curve.segment([0, 0], [1, 1]).transformed(Transform.scale(2).followedBy({ a: 1, b: 0, c: 0, d: 1, e: "1/3", f: 0 }));
    same(moved.equals(new Curve("segment (1/3, 0) (7/3, 2)")), true);
    same(Curve.bezier([[1, 0], [1, 1], [0, 1]], new Float64Array([1, 0.5, 2])).controlPoints()[0].weights, ["1", "1/2", "2"]);
  },

  "regions chain exactly, and are rounded on request"() {
    const disc = new Region("x^2 + y^2 < 1");
    const part = new Region(SQUARE).difference(disc);
    near(part.area, 16 - Math.PI);
    same([part.intersection(disc).isEmpty, part.contains([0, 0]), part.shapes()[0].holes.length], [true, false, 1]);
    same(Region.restore(part.save()).xor(part).isEmpty, true);
    same(part.contours({ grid: 0.125 }).flat().flatMap((piece) => piece.points.flat()).every((c) => (8 * c) % 1 === 0), true);
    near(Region.fromPathData("M0 0 H3 V3 H0Z\nM1 1 H2 V2 H1Z", "evenodd").area, 8);
    near(Region.fromPolygons(new Region(SQUARE).toPolygons()).offset(1).area, 32 + Math.PI);
    near(sectrix.stroke("segment (0, 0) (10, 0)", 1, { cap: "butt", dashes: [3, 2] }).area, 6);
    near(Region.read(new TextEncoder().encode(sectrix.union([SQUARE, disc]).toDxf())).area, 16);
    near(JSON.parse(JSON.stringify({ part })).part.area, part.area);
  },

  "drawings are repaired, and written on their page"() {
    const svg = '<svg width="10mm" height="10mm" viewBox="0 0 10 10"><path fill="none" stroke="red" d="M1 1H9V9H1V1.005"/></svg>';
    const region = Region.read(svg, { snap: 0.01 });
    same([region.repairs.length, Math.round(region.area), region.toSvg().includes('width="10mm"')], [1, 64, true]);
    same(sectrix.repair(new Scene(svg).curves, 0.01).repairs.length, 1);
  },

  "it intersects, analyses, sorts, fits and subdivides"() {
    const { points } = sectrix.intersect("y = x^2", "y = 2", { box: [0, 0, 9, 9] });
    same(points.map(({ point, multiplicity }) => [point.digits(20)[0], multiplicity]), [["1.4142135623730950488", 1]]);
    same(new PreparedCurve("y = x^2").contains(points[0]), true);
    same(sectrix.analyze("y^2 = x^3").singular.map(({ kind, branches }) => [kind, branches[0].isCusp]), [["cusp", true]]);
    const walk = { start: [3, 6], toward: [-1, -1] };
    same(new PreparedCurve("y^2 = x^2 (x + 1)").sortAlong([[-1, 0], [3, -6], [0, 0]], walk).order, [2, 0, 2, 1]);
    same(sectrix.approximate("x^4 + y^4 = 1", 1e-3).splines.map((spline) => spline.closed), [true]);
    same(sectrix.cells("x y = 0").flatMap((cell) => cell.centre ?? []), [0, 0]);
  },

  "bad input throws, and the module goes on"() {
    const plan = new Arrangement(CIRCLE);
    const { line, column } = thrown(InputError, () => plan.insert("x^2 + * y"));
    same([line, column], [1, 7]);
    thrown(sectrix.LimitError, () => plan.insert("x^999 = y"));
    thrown(InputError, () => plan.insert(`${"(".repeat(100_000)}x`));
    const endless: unknown[] = [];
    endless.push(endless);
    const curve = new Curve(CIRCLE);
    curve.free();
    for (const value of [undefined, 1, NaN, {}, endless, Symbol(), () => 0, plan, curve, [NaN, 0], new Uint8Array(1)]) {
      for (const method of ["insert", "locate", "remove"] as const) {
        const error = thrown(Error, () => plan[method](value as never));
        same(error instanceof TypeError || error instanceof InputError, true);
      }
    }
    same(counts(plan), [1, 1, 2]);
  },

  "a time-out stops a call wherever it is, and changes nothing"() {
    const plan = new Arrangement([CIRCLE, "y^2 = x^3"]);
    thrown(sectrix.TimedOutError, () => new Control({ timeout: 100 }).run(() => plan.insert(SLOW)));
    const [rose, blob] = [new Curve("(x^2 + y^2)^3 = 4 x^2 y^2"), new Region("x^4 + y^4 < 1")];
    const prepared = new PreparedCurve(rose);
    const calls = [() => plan.insert(rose), () => plan.nearest([1 / 3, 0.1]), () => prepared.analyze(), () => blob.offset(0.1).toSvg()];
    for (const work of calls) {
      for (let timeout = 0, isDone = false; !isDone; timeout = 1.2 * timeout + 0.05) {
        try {
          isDone = !!new Control({ timeout }).run<unknown>(work);
        } catch (error) {
          if (!(error instanceof sectrix.TimedOutError)) throw error;
        }
      }
    }
    plan.validate();
    same(counts(plan), counts(new Arrangement([CIRCLE, "y^2 = x^3", rose])));
  },

  "many time-outs do not use up the stack"() {
    const plan = new Arrangement();
    const curve = new Curve("(x + 2y + 1)^20 = (3x - y)^19 + x");
    for (let k = 0; k < 2000; k++) thrown(sectrix.TimedOutError, () => new Control({ timeout: 0.3 }).run(() => plan.insert(curve)));
    plan.insert(CIRCLE);
    same(counts(plan), [1, 1, 2]);
  },
};
