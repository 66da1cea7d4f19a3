"""The script with which tests work a report's page."""

# What a user does, through the page's own controls, and what the user then sees.
HANDS = """
  const $ = selector => document.querySelector(selector);
  const texts = selector => [...document.querySelectorAll(selector)].map(node => node.textContent);
  const enter = (selector, value, event) => {
    $(selector).value = value;
    $(selector).dispatchEvent(new Event(event, {bubbles: true}));
  };
  const choose = (selector, text) =>
    enter(selector, [...$(selector).options].find(option => option.text === text).value, 'change');
  const click = (selector, text) =>
    [...document.querySelectorAll(selector)].find(node => node.textContent.includes(text)).click();
  const canvas = () => [...document.querySelectorAll('canvas')].at(-1);
  const pixels = () => {
    for (const panel of panels) while (panel.painter) panel.paintSlice();
    return canvas().toDataURL();
  };
  const changes = action => {
    const before = pixels();
    action();
    return pixels() !== before;
  };
  const middleOf = node => {
    const box = node.getBoundingClientRect();
    return [box.x + box.width / 2, box.y + box.height / 2];
  };
  const inView = node => {
    const box = node.getBoundingClientRect();
    return box.width > 0 && box.top >= 0 && box.left >= 0 && box.bottom <= innerHeight + 0.5 &&
           box.right <= innerWidth + 0.5 &&
           node.contains(document.elementFromPoint(...middleOf(node)));
  };
  const point = (kind, right, more) => {
    const box = canvas().getBoundingClientRect();
    const Kind = kind === 'wheel' ? WheelEvent : PointerEvent;
    canvas().dispatchEvent(new Kind(kind, {
      clientX: box.x + box.width / 2 + right, clientY: box.y + box.height / 2, ...more }));
  };
  const drag = right => {
    point('pointerdown', 0); point('pointermove', right); point('pointerup', right);
  };
  const partAt = right => {
    point('pointerdown', right); point('pointerup', right); point('click', right);
    return $('#headline').textContent;
  };
"""
