
// The controls, and the start of the page.

const controls = [...document.querySelectorAll('input, select')];
const stateOf = control => control.type === 'checkbox' ? 'checked' : 'value';

function offerViews() {
  const both = new Option(data.views.map(view => view.label).join(' and '), [...data.views.keys()]);
  byId('views').append(both, ...data.views.map((view, index) => new Option(view.label, index)));
  byId('views').hidden = data.views.length === 1;
  // A phone has room for the result alone.
  if (byId('panels').clientWidth < 600) byId('views').value = data.views.length - 1;
}

function offerChoices() {
  const options = data.colorings.map(({name}, index) => new Option(name, index));
  byId('coloring').append(...options, new Option('none', -1));
  byId('coloring').value = data.coloring;
  const usesBack = data.views.some(view => view.places.some(place => place.side));
  byId('sides').value = usesBack ? '0,1' : '0';
  offerViews();
  for (const control of document.querySelectorAll('.for-boards')) control.hidden = isDiagram;
  for (const control of document.querySelectorAll('.for-metrics'))
    control.hidden = !data.views.some(view => view.figures);
}

// After Back, a browser would refill the controls when the page has been drawn, with no event. So
// the page keeps their state in its history entry, and refills them itself.
function keepChoicesInHistory() {
  for (const control of controls) {
    control.autocomplete = 'off';
    const before = control[stateOf(control)];
    control[stateOf(control)] = history.state?.[control.id] ?? before;
    // The file may have been written anew since, with other choices.
    if (control.selectedIndex === -1) control.value = before;
  }
  const save = () => history.replaceState(
    Object.fromEntries(controls.map(control => [control.id, control[stateOf(control)]])), '');
  document.addEventListener('change', save);
}

function connectControls() {
  for (const control of document.querySelectorAll('#coloring, #layers input'))
    control.onchange = () => {
      showLegend();
      if (byId('selected').querySelector('.swatch'))
        byId('selected').replaceChildren(setOfPart([...selection][0]));
      drawAll();
    };
  byId('views').onchange = byId('sides').onchange = () => {
    arrangePanels();
    drawAll();
  };
  byId('search').oninput = event => search(event.target.value);
  byId('fit').onclick = fitAll;
  byId('zoom-in').onclick = () => zoomAll(1.5);
  byId('zoom-out').onclick = () => zoomAll(1 / 1.5);
  window.onresize = () => {
    fitPanels();
    drawAll();
  };
}

byId('title').textContent = byId('title').title = document.title;
offerChoices();
keepChoicesInHistory();
connectControls();
showLists();
showLegend();
arrangePanels();
search(byId('search').value);
