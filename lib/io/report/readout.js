
// Selecting parts, by a click or a search, and the readout that names them.

const MOST_NAMED = 40;
const HINT = 'Drag to pan, scroll or pinch to zoom, and click a part or anything blue.';

function describe(part) {
  if (part < 0) return '';
  const {reference, value, footprint, hold} = data.parts[part];
  return [reference, value, footprint, hold && `held: ${hold}`].filter(Boolean).join(' \u00b7 ');
}

function partLinks(parts, choose = part => select([part])) {
  const render = part =>
    element('span', {}, link(referenceOf(part), event => choose(part, event)), ' ');
  return growing(element('span'), parts, render, MOST_NAMED);
}

function mark(parts, headline, {stay, spot} = {}) {
  selection = new Set(parts);
  byId('headline').replaceChildren(...headline);
  if (!stay) bringIntoSight(parts, spot);
  drawAll();
}

// The readout's list stays as it is, so the keyboard can go on to the next part.
function markOneOfList(part, {target}) {
  byId('selected').querySelector('[aria-current]')?.removeAttribute('aria-current');
  target.setAttribute('aria-current', 'true');
  mark([part], [describe(part)]);
}

// `warning` comes first and in red. `spot` is a box to show, besides the parts.
function select(parts, {heading = '', warning = '', ...sight} = {}) {
  const hadFocus = byId('selected').contains(document.activeElement);
  const isOne = parts.length === 1 && !heading;
  const plain = parts.length > 0 ? countOf(parts) : warning ? '' : HINT;
  const headline = [isOne ? describe(parts[0]) : heading || plain];
  if (warning) headline.unshift(element('span', {className: 'missing'}, warning), ' ');
  byId('selected').replaceChildren(isOne ? setOfPart(parts[0]) : partLinks(parts, markOneOfList));
  byId('selected').scrollTop = 0;
  if (hadFocus) byId('selected').querySelector('button')?.focus();
  mark(parts, headline, sight);
}

// The parts whose reference starts as `term` does, or with `ending` '$', is all of it.
function matching(term, ending) {
  const source =
    term.replace(/[.+^${}()|[\]\\]/g, '\\$&').replace(/\*+/g, '.*').replace(/\?/g, '.');
  const pattern = new RegExp(`^${source}${ending}`, 'is');
  return partsWhere(part => pattern.test(data.parts[part].reference));
}

function search(text) {
  // A reference may itself have a space or a comma.
  const isOneTerm = text.trim() && matching(text.trim(), '$').length > 0;
  const terms = isOneTerm ? [text.trim()] : text.split(/[\s,]+/).filter(Boolean);
  const whole = terms.map(term => matching(term, '$'));
  const missing = terms.filter((_, index) => whole[index].length === 0);
  const isGuess = missing.length === terms.length;
  const found = new Set(isGuess ? terms.flatMap(term => matching(term, '')) : whole.flat());
  select(partsWhere(part => found.has(part)), {
    warning: missing.length > 0 ? `Not found: ${missing.join(', ')}.` : '',
    heading: isGuess && found.size > 0 ? 'These start the same way:' : '',
  });
}
