// The page's data, and what all of its scripts use. They are joined into one, in meson's order.
'use strict';

const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const isDiagram = 'links' in data;
const LIST_STEP = 100;

let selection = new Set();

const naturally = new Intl.Collator('en', {numeric: true}).compare;
const partsInOrder = [...data.parts.keys()].sort(
  (a, b) => naturally(data.parts[a].reference, data.parts[b].reference));
const partsWhere = wanted => partsInOrder.filter(wanted);
const referenceOf = part => data.parts[part].reference || '(no reference)';
const countOf = parts => `${parts.length} part${parts.length === 1 ? '' : 's'}`;

// A map from each key that is not undefined to the parts that have it.
function partsBy(keyOf, parts = partsInOrder) {
  const sorted = new Map();
  for (const part of parts.filter(each => keyOf(each) !== undefined)) {
    if (!sorted.has(keyOf(part))) sorted.set(keyOf(part), []);
    sorted.get(keyOf(part)).push(part);
  }
  return sorted;
}

// Undefined for "none".
const shownColoring = () => data.colorings[byId('coloring').value];
const colorOf = (coloring, part) => coloring?.colors[coloring.sets[part]] ?? data.plain;

const boxesMeet = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
const boxArea = box => (box[2] - box[0]) * (box[3] - box[1]);
const boxUnion = (a, b) =>
  [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const link = (text, onclick) => element('button', {className: 'link', onclick}, text);

// Fills `holder` with the first items, and a link to more, so a long list never slows the page.
function growing(holder, items, render, first = LIST_STEP) {
  const rows = [];
  const more = link('', () => {
    const next = rows.length;
    grow(5 * LIST_STEP);
    rows[next].querySelector('button')?.focus({preventScroll: true});
  });
  function grow(count) {
    const added = items.slice(rows.length, rows.length + count).map(render);
    rows.push(...added);
    more.before(...added);
    more.textContent = `and ${items.length - rows.length} more`;
    if (rows.length === items.length) more.remove();
  }
  holder.append(more);
  grow(first);
  return holder;
}

const list = (items, render) =>
  growing(element('ul'), items, item => element('li', {}, ...render(item)));
