
// Paints one side of one view on a canvas, a few shapes at a time.

const paths = data.paths.map(path => path && new Path2D(path));
const links = new Path2D(data.links);
const arrows = data.links?.split(/(?=M)/) ?? [];
const AREA = 0, KEEPOUTS = 2, COPPER = 4, HOLES = 6;
const SHAPES_A_STEP = 100;
const SMALLEST_LABEL_PIXELS = 6;
const SMALLEST_DETAILED_PIXELS = 5;

// The legend takes its colors from these two tables as well.
const INKS = {
  signal: '#14407f', rail: '#b35900', pad: '#9a6a1c', keepout: '#d1242f26', selected: '#c2188b',
  violation: '#d1242f',
};
const CONGESTION_BANDS = [
  {most: 0.1, color: '#ffffff', label: 'to 10%'},
  {most: 0.25, color: '#fff7c2', label: 'to 25%'},
  {most: 0.5, color: '#fedf7e', label: 'to 50%'},
  {most: 0.75, color: '#fcab4a', label: 'to 75%'},
  {most: 1, color: '#f4713a', label: 'to 100%'},
  {most: Infinity, color: '#d42a35', label: 'more'},
];

// The arrows that start or end at the frame of a selected part.
function markedArrows() {
  const frames = new Set([...selection].map(part => data.frames[part]));
  return arrows.filter((_, link) => data.linked[link]?.some(frame => frames.has(frame)));
}

// One pixel for each cell of the map.
function congestionImage({loads, columns}) {
  const image = element('canvas', {width: columns, height: loads.length / columns});
  const pen = image.getContext('2d');
  loads.forEach((load, cell) => {
    pen.fillStyle = CONGESTION_BANDS.find(band => (load ?? Infinity) <= band.most).color;
    pen.fillRect(cell % columns, Math.floor(cell / columns), 1, 1);
  });
  return image;
}

// Paints, once, what lies in sight of one panel.
class Painter {
  constructor(panel) {
    const {view, side, size: [width, height]} = panel;
    const sight = [...panel.toBoard(0, 0), ...panel.toBoard(width, height)];
    Object.assign(
      this, {view, side, sight, camera: view.camera, scale: view.camera.scale, shapes: 0});
    this.coloring = shownColoring();
    this.drawing =
      element('canvas', {width: width * devicePixelRatio, height: height * devicePixelRatio});
    this.pen = this.drawing.getContext('2d', {willReadFrequently: true});
    this.steps = this.paint();
    this.pen.scale(this.scale * devicePixelRatio, this.scale * devicePixelRatio);
    this.pen.translate(-sight[0], -sight[1]);
    this.pen.lineWidth = 0.8 / this.scale;
    this.frame = this.pen.getTransform();
    this.inSight = [...view.places.keys()].filter(part => {
      const box = view.places[part].box;
      return !box || boxesMeet(box, sight);
    });
    this.onSide =
      this.inSight.filter(part => view.places[part].box && view.places[part].side === side);
  }

  // Whether the drawing is finished.
  workFor(milliseconds) {
    const end = performance.now() + milliseconds;
    while (!this.steps.next().done) {
      // Reading a pixel makes the browser do the painting that it would otherwise put off.
      this.pen.getImageData(0, 0, 1, 1);
      if (performance.now() > end) return false;
    }
    return true;
  }

  endsStep() { return ++this.shapes % SHAPES_A_STEP === 0; }

  * paint() {
    const showsCongestion = this.view.congestion && byId('congestion').checked;
    this.paintBoard(showsCongestion);
    yield* showsCongestion ? this.paintOutlines() : this.paintBodies();
    if (byId('rails').checked) yield* this.paintWires(INKS.rail + '88', wire => wire[6]);
    if (byId('signals').checked)
      yield* this.paintWires(INKS.signal + (selection.size ? '44' : '8c'), wire => !wire[6]);
    yield* this.paintLabels();
    yield* this.paintMarks();
  }

  fill(path, color) {
    this.pen.fillStyle = color;
    if (path) this.pen.fill(path);
  }

  stroke(path, color) {
    this.pen.strokeStyle = color;
    if (path) this.pen.stroke(path);
  }

  // From the farthest layer to the nearest, which alone is drawn strongly.
  paintTracks() {
    const count = this.view.tracks.length;
    for (let i = 0; i < count; i++) {
      const layer = this.side ? i : count - 1 - i;
      const opacity = i + 1 === count ? 'cc' : '4d';
      this.fill(paths[this.view.tracks[layer]], this.view.trackColors[layer] + opacity);
    }
  }

  paintBoard(showsCongestion) {
    const layer = kind => paths[this.view.layers[kind + this.side]];
    this.stroke(links, INKS.signal + (selection.size ? '55' : ''));
    this.fill(layer(AREA), '#f3f7f0');
    if (showsCongestion) this.paintCongestion();
    this.stroke(layer(AREA), '#2f4a34');
    if (byId('tracks').checked) this.paintTracks();
    if (!showsCongestion) this.fill(layer(KEEPOUTS), INKS.keepout);
  }

  * paintBodies() {
    const detailed = new Set(this.inSight.filter(part => {
      const box = this.view.places[part].box;
      return !box || Math.sqrt(boxArea(box)) * this.scale >= SMALLEST_DETAILED_PIXELS;
    }));
    const everyPart = this.view.places.keys();
    yield* this.paintParts(everyPart, KEEPOUTS, path => this.fill(path, INKS.keepout));
    yield* this.paintParts(this.inSight, AREA, (path, part) => {
      this.fill(path, colorOf(this.coloring, part) + 'e6');
      if (detailed.has(part)) this.stroke(path, '#57606a99');
    });
    yield* this.paintParts(detailed, COPPER, path => this.fill(path, INKS.pad + '99'));
    yield* this.paintParts(detailed, HOLES, path => this.fill(path, '#fff'));
  }

  // A filled part would tint the congestion map, which then would not match its scale.
  * paintOutlines() {
    const usual = this.pen.lineWidth;
    yield* this.paintParts(this.inSight, AREA, (path, part) => {
      this.pen.lineWidth = 3.5 * usual;
      this.stroke(path, '#57606a');
      this.pen.lineWidth = 2 * usual;
      this.stroke(path, colorOf(this.coloring, part));
      this.pen.lineWidth = usual;
    });
  }

  * paintParts(parts, layer, paint) {
    for (const part of parts) {
      const place = this.view.places[part];
      const path =
        paths[data.parts[part].layers[layer + (layer !== HOLES && place.side !== this.side)]];
      if (!path) continue;
      this.pen.transform(...place.matrix);
      paint(path, part);
      this.pen.setTransform(this.frame);
      if (this.endsStep()) yield;
    }
  }

  paintCongestion() {
    const map = this.view.congestion;
    if (map.loads.length === 0) return;
    const [left, top, right, bottom] = map.box;
    map.image ??= congestionImage(map);
    this.pen.save();
    this.pen.imageSmoothingEnabled = false;
    const outline = paths[this.view.layers[AREA]];
    if (outline) this.pen.clip(outline);
    this.pen.drawImage(map.image, left, top, right - left, bottom - top);
    this.pen.restore();
  }

  * paintWires(color, wanted) {
    const {pen, view, side} = this;
    pen.strokeStyle = color;
    for (const wire of view.wires ?? []) {
      const [x0, y0, x1, y1, from, to] = wire;
      if (
        !wanted(wire) || (view.places[from].side !== side && view.places[to].side !== side) ||
        !boxesMeet(boxUnion([x0, y0, x0, y0], [x1, y1, x1, y1]), this.sight))
        continue;
      pen.beginPath();
      pen.moveTo(x0, y0);
      pen.lineTo(x1, y1);
      pen.stroke();
      if (this.endsStep()) yield;
    }
  }

  paintLabel(text, [left, top, right, bottom]) {
    const stands = bottom - top > 1.25 * (right - left);
    const [length, height] = stands ? [bottom - top, right - left] : [right - left, bottom - top];
    const size = Math.min(0.7 * height, 3 * length / (2 * text.length + 1), 2.2);
    if (size * this.scale < SMALLEST_LABEL_PIXELS) return;
    this.pen.translate((left + right) / 2, (top + bottom) / 2);
    if (stands) this.pen.rotate(-Math.PI / 2);
    this.pen.scale(size / 10, size / 10);
    this.pen.fillText(text, 0, 3.5);
    this.pen.setTransform(this.frame);
  }

  * paintLabels() {
    Object.assign(this.pen, {font: '10px sans-serif', textAlign: 'center', fillStyle: '#1f2328'});
    for (const part of this.onSide) {
      const {reference, value} = data.parts[part];
      const [left, top, right, bottom] = this.view.places[part].box;
      const divide = isDiagram && value ? top + 0.6 * (bottom - top) : bottom;
      this.paintLabel(reference, [left, top, right, divide]);
      this.paintLabel(value, [left, divide, right, bottom]);
      if (this.endsStep()) yield;
    }
  }

  * paintMarks() {
    const pen = this.pen;
    const pixel = 1 / this.scale;
    pen.lineWidth = 1.5 * pixel;
    if (byId('signals').checked && selection.size > 0)
      yield* this.paintWires(
        INKS.selected, wire => !wire[6] && (selection.has(wire[4]) || selection.has(wire[5])));
    pen.lineWidth = 2.5 * pixel;
    if (isDiagram) this.stroke(new Path2D(markedArrows().join('')), INKS.selected);
    pen.strokeStyle = INKS.selected;
    for (const part of this.onSide.filter(shown => selection.has(shown))) {
      const [left, top, right, bottom] = this.view.places[part].box;
      pen.strokeRect(left, top, right - left, bottom - top);
      if (this.endsStep()) yield;
    }
    pen.lineWidth = 1.5 * pixel;
    pen.strokeStyle = INKS.violation;
    for (const {x, y, parts} of this.view === data.views.at(-1) ? data.violations : []) {
      // One about a track or via has no part, and is ringed on both sides.
      const side = this.view.places[parts[0]]?.side ?? this.side;
      if (side !== this.side || !boxesMeet([x, y, x, y], this.sight)) continue;
      pen.beginPath();
      pen.arc(x, y, 8 * pixel, 0, 2 * Math.PI);
      pen.stroke();
      if (this.endsStep()) yield;
    }
  }
}
