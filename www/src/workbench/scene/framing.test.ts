import { PerspectiveCamera, Vector3 } from "three";
import { expect, test } from "vitest";
import { frameOn, UP } from "./framing";

test("a framed cloud lies within the margins and touches two of them, however far from the origin", () => {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let trial = 0; trial < 50; trial++) {
    const size = new Vector3(1000 * random(), 1000 * random(), 300 * random());
    const points = Array.from({ length: 12 }, () =>
      new Vector3(random(), random(), random()).multiply(size).addScalar(4e6),
    );
    const window = {
      width: 700 + 900 * random(),
      height: 400 + 600 * random(),
      left: 200,
      right: 50,
      top: 30,
      bottom: 80,
    };
    const back = new Vector3(random() - 0.5, -1, 0.3 + random()).normalize();
    const { target, distance } = frameOn(points, back, Math.tan(Math.PI / 18), window);

    const camera = new PerspectiveCamera(20, window.width / window.height);
    camera.up = UP;
    camera.position.copy(target).addScaledVector(back, distance);
    camera.lookAt(target);
    camera.updateMatrixWorld();
    const seen = points.map((point) => point.project(camera));
    const spare = (axis, sign, length, margin) =>
      Math.min(...seen.map((at) => ((1 - sign * at[axis]) / 2) * length)) - margin;
    const across = [spare("x", 1, window.width, window.right), spare("x", -1, window.width, window.left)];
    const upward = [spare("y", 1, window.height, window.top), spare("y", -1, window.height, window.bottom)];
    expect(Math.min(...across, ...upward)).toBeGreaterThan(-0.01);
    expect(Math.min(Math.max(...across), Math.max(...upward))).toBeLessThan(0.01);
  }
});
