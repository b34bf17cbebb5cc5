// Plays each input beside its outputs. All sides always run together, and a switch only changes their
// gains, so it has no gap and keeps the position. Side 0 is the input.
(() => {
  'use strict';
  const FADE_SECONDS = 0.01;
  // A trial has a fixed length, as stopping after a lucky streak would make its chance untrue.
  const ROUNDS = 16;
  // A trial takes no answer for so many milliseconds after the last, so a double tap counts once.
  const PAUSE = 600;
  const button = (action, label = '') =>
    `<button type="button" data-action="${action}"><span>${label}</span><kbd></kbd></button>`;
  const controls = sides =>
    `<div class="buttons sides">${sides.map((_, side) => button(side)).join('')}${button('x', 'X')}</div>` +
    `<div class="buttons">${button('play')}${button('next', 'Next')}${button('difference', 'Difference')}</div>` +
    '<p class="about heard"></p>' +
    '<svg viewBox="0 -100 239 200" preserveAspectRatio="none" aria-hidden="true">' +
    '<path class="before"/><path class="after"/><line y1="-100" y2="100"/></svg>' +
    '<div class="position"><input type="range" aria-label="Position" min="0" max="1" step="0.01" value="0">' +
    '<span></span></div><p class="pair">Blind trial between <select aria-label="First side"></select> and ' +
    '<select aria-label="Second side"></select></p>' +
    `<div class="buttons">${button('trial')}${button('is-0')}${button('is-1')}</div><p role="status"></p>` +
    '<ol class="about scores"></ol>';

  let context;
  let current;

  // This is the chance that guessing gets at least so many right.
  function chance(right, rounds) {
    let ways = 1;
    let sum = 0;
    for (let wrong = 0; wrong <= rounds - right; wrong++) {
      sum += ways;
      ways *= (rounds - wrong) / (wrong + 1);
    }
    return sum / 2 ** rounds;
  }

  function clock(seconds) {
    const tenths = Math.round(10 * seconds);
    return `${Math.floor(tenths / 600)}:${(tenths % 600 / 10).toFixed(1).padStart(4, '0')}`;
  }

  // The ends are faded, so that the loop does not click.
  async function decode(element) {
    const text = atob(element.getAttribute('src').split(',')[1]);
    const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    const buffer = await context.decodeAudioData(bytes.buffer);
    const fade = Math.min(Math.round(FADE_SECONDS * buffer.sampleRate), buffer.length >> 3);
    const isCut = buffer.duration >= 2.99;
    for (let channel = 0; isCut && channel < buffer.numberOfChannels; channel++) {
      const samples = buffer.getChannelData(channel);
      for (let i = 0; i < fade; i++) {
        samples[i] *= i / fade;
        samples[samples.length - 1 - i] *= i / fade;
      }
    }
    return buffer;
  }

  class Player {
    constructor(section) {
      this.section = section;
      // A link to it then gives it the focus, and with that the keys.
      section.tabIndex = -1;
      this.sides = [...section.querySelectorAll('.plain')].map(plain => {
        plain.hidden = true;
        return {
          name: plain.querySelector('b').textContent,
          remark: plain.querySelector('span').textContent,
          peaks: plain.dataset.outline.split(' ').map(Number),
        };
      });
      // What is heard is the number of a side, 'difference' or 'x'.
      this.heard = 0;
      this.lastOutput = 1;
      this.offset = 0;
      this.voices = [];
      section.insertAdjacentHTML('beforeend', controls(this.sides));
      this.slider = section.querySelector('input');
      this.status = section.querySelector('[role=status]');
      this.menus = [...section.querySelectorAll('select')];
      this.menus.forEach((menu, i) =>
        menu.append(...this.sides.map(({ name }, side) => new Option(name, side, false, side === i))));
      this.slider.oninput = () => this.seek(Number(this.slider.value));
      section.querySelector('svg').onclick = ({ clientX, currentTarget }) => {
        const box = currentTarget.getBoundingClientRect();
        this.seek((clientX - box.left) / box.width);
      };
      section.querySelectorAll('button').forEach(b => (b.onclick = () => this.act(b.dataset.action)));
      this.show();
    }

    control(action) {
      return this.section.querySelector(`[data-action="${action}"]`);
    }

    // This is a share of the excerpt's length.
    position() {
      return this.voices.length
        ? (this.offset + Math.max(0, context.currentTime - this.since) / this.duration) % 1
        : this.offset;
    }

    gain(side) {
      if (this.heard === 'difference') {
        return side === 0 ? -1 : Number(side === this.lastOutput);
      }
      return Number(side === (this.heard === 'x' ? this.trial.pair[this.trial.x] : this.heard));
    }

    async start() {
      this.wanted = true;
      // An iPhone in silent mode plays Web Audio only in this kind of session.
      if (navigator.audioSession) {
        navigator.audioSession.type = 'playback';
      }
      context ??= new AudioContext();
      context.resume();
      try {
        this.buffers ??= Promise.all([...this.section.querySelectorAll('audio')].map(decode));
        const buffers = await this.buffers;
        if (this.wanted && !this.voices.length) {
          this.duration = buffers[0].duration;
          this.since = context.currentTime + 2 * FADE_SECONDS;
          this.voices = buffers.map(buffer => {
            const source = new AudioBufferSourceNode(context, { buffer, loop: true });
            const volume = new GainNode(context, { gain: 0 });
            source.connect(volume).connect(context.destination);
            source.start(this.since, this.offset * this.duration);
            return { source, volume };
          });
          this.fadeTo(side => this.gain(side), this.since);
        }
      } catch (error) {
        this.wanted = false;
        this.status.textContent = `This browser cannot play the excerpt: ${error.message}`;
      }
      this.show();
    }

    fadeTo(gain, when = context.currentTime) {
      this.voices.forEach(({ volume }, side) => volume.gain.setTargetAtTime(gain(side), when, FADE_SECONDS / 4));
    }

    stop() {
      this.offset = this.position();
      this.wanted = false;
      if (this.voices.length) {
        this.fadeTo(() => 0, Math.max(this.since, context.currentTime));
      }
      this.voices.splice(0).forEach(({ source }) => source.stop(context.currentTime + 5 * FADE_SECONDS));
      this.show();
    }

    seek(share) {
      const playing = this.wanted;
      this.stop();
      this.offset = share % 1;
      this.showPosition();
      if (playing) {
        this.start();
      }
    }

    // The candidate that was heard last is the one that a trial is most likely to be about.
    choose(what) {
      this.heard = what;
      this.lastOutput = what > 0 ? what : this.lastOutput;
      if (what > 0 && !this.trial && this.menus.every(menu => Number(menu.value) !== what)) {
        this.menus[1].value = what;
      }
      // In a trial each switch dips to silence, as a cross-fade is smooth only between equal sides.
      this.voices.forEach(({ volume }) => volume.gain.cancelScheduledValues(context.currentTime));
      if (this.voices.length) {
        this.fadeTo(() => 0);
        this.fadeTo(side => this.gain(side), Math.max(this.since, context.currentTime + (this.trial ? 3 * FADE_SECONDS : 0)));
      }
    }

    // The sound pauses between rounds, or a change of X could be heard as such.
    pause() {
      this.stop();
      this.pausing = true;
      setTimeout(() => {
        this.pausing = false;
        current === this && this.trial ? this.start() : this.show();
      }, PAUSE);
    }

    startTrial() {
      const pair = this.menus.map(menu => Number(menu.value));
      if (pair[0] === pair[1]) {
        this.status.textContent = 'Choose two different sides for the trial.';
      } else {
        this.trial = { pair, right: 0, answers: 0 };
        this.nextRound();
      }
    }

    nextRound() {
      this.pause();
      this.trial.x = crypto.getRandomValues(new Uint8Array(1))[0] & 1;
      this.heard = 'x';
      this.status.textContent = `Round ${this.trial.answers + 1} of ${ROUNDS}. X is one of the two: which?`;
    }

    answer(choice) {
      this.trial.right += choice === this.trial.x ? 1 : 0;
      ++this.trial.answers < ROUNDS ? this.nextRound() : this.endTrial();
    }

    endTrial() {
      const { right, answers, pair } = this.trial;
      const names = pair.map(side => this.sides[side].name).join(' and ');
      const percent = 100 * chance(right, answers);
      this.pause();
      this.trial = undefined;
      this.heard = 0;
      this.status.textContent = !answers ? '' :
        `${right} of ${answers} right. The chance of at least that by guessing is ${Number(percent.toPrecision(3))}%. ` +
        (answers < ROUNDS ? 'The trial was ended early, so that proves little.' :
          percent < 5 ? 'You can hear a difference.' : 'That does not show a difference.') +
        ` It was between ${names}.`;
      if (answers) {
        this.section.querySelector('.scores').appendChild(document.createElement('li')).textContent =
          `${right} of ${answers} right: ${names}`;
      }
    }

    act(action) {
      if (this.pausing) {
        return;
      }
      const former = current;
      current = this;
      if (former && former !== this) {
        former.stop();
        // Decoded audio is large, so only that of one player is held.
        former.buffers = undefined;
      }
      if (action === 'play') {
        this.wanted ? this.stop() : this.start();
      } else if (action === 'trial') {
        this.trial ? this.endTrial() : this.startTrial();
      } else if (action.startsWith('is-')) {
        this.answer(Number(action.slice(3)));
      } else {
        const next = this.lastOutput % (this.sides.length - 1) + 1;
        this.choose(action === 'next' ? next : /^\d/.test(action) ? Number(action) : action);
        this.start();
      }
      const focused = document.activeElement;
      this.show();
      if (focused.hidden) {
        this.control('trial').focus();
      }
    }

    // A control without a key is hidden. The first of its keys is the one that it shows.
    offer(action, keys, label) {
      const control = this.control(action);
      control.hidden = keys === undefined;
      control.setAttribute('aria-keyshortcuts', keys?.trim() ?? '');
      control.lastChild.textContent = keys?.split(' ')[0] ?? '';
      control.firstChild.textContent = label ?? control.firstChild.textContent;
    }

    show() {
      const { trial, sides } = this;
      const several = sides.length > 2;
      this.offer('play', 'P', this.wanted ? 'Pause' : 'Play');
      sides.forEach(({ name }, side) => {
        const digit = !several ? '' : side > 9 ? ' ' : `${side} `;
        const keys = side === 0 ? 'A' : digit + (side === this.lastOutput ? 'B' : '');
        this.offer(side, trial ? 'AB'[trial.pair.indexOf(side)] : keys, name);
      });
      this.offer('next', several && !trial ? 'N' : undefined);
      this.offer('difference', trial ? undefined : 'D');
      this.offer('x', trial && 'X');
      this.offer('trial', 'T', trial ? 'End trial' : 'Start a blind ABX trial');
      [0, 1].forEach(i => this.offer(`is-${i}`, trial && `${i + 1}`, trial && `X is ${sides[trial.pair[i]].name}`));
      for (const what of [...sides.keys(), 'difference', 'x']) {
        this.control(what).setAttribute('aria-pressed', (current === this || this.linked === true) && this.heard === what);
      }
      this.section.querySelector('.pair').hidden = !several || Boolean(trial);
      const output = sides[this.lastOutput];
      this.section.querySelector('.heard').textContent =
        this.heard === 'x' ? 'X' : this.heard === 'difference' ? `${output.name} less ${sides[0].name}` :
          `${sides[this.heard].name}: ${sides[this.heard].remark}`;
      this.draw(trial?.pair ?? [0, this.lastOutput]);
      this.showPosition();
    }

    // The picture shows the two sides that are compared, so it cannot give X away.
    draw(pair) {
      const top = Math.max(1, ...this.sides.flatMap(side => side.peaks));
      this.section.querySelectorAll('path').forEach((path, i) => {
        const edge = sign => this.sides[pair[i]].peaks.map((peak, x) => `${x},${sign * 100 * peak / top}`);
        path.setAttribute('d', `M${[...edge(-1), ...edge(1).reverse()].join(' ')}Z`);
      });
    }

    showPosition() {
      const share = this.position();
      const { from, to } = this.section.dataset;
      const time = clock(Number(from) + share * (to - from));
      this.slider.value = share;
      this.slider.setAttribute('aria-valuetext', time);
      this.slider.nextSibling.textContent = time;
      this.section.querySelector('line').setAttribute('transform', `translate(${239 * share})`);
    }

    isOnScreen() {
      const box = this.control('play').getBoundingClientRect();
      return box.top < innerHeight && this.section.getBoundingClientRect().bottom > 0;
    }
  }

  const players = [...document.querySelectorAll('.listen')].map(section => new Player(section));
  document.querySelectorAll('.jump').forEach(link => (link.onclick = () => {
    const player = players.find(each => `#${each.section.id}` === link.hash);
    if (!player.trial) {
      player.linked = true;
      player.choose(Number(link.dataset.side));
      player.show();
    }
  }));
  setInterval(() => current?.voices.length && current.showPosition(), 50);

  // A key goes to a player that can be seen: the one with the focus, the one used last, or the first.
  // One that sounds can be reached from anywhere, and so can a page's only player.
  document.addEventListener('keydown', event => {
    if (event.repeat && event.key === 'Enter' && event.target.closest('.listen')) {
      event.preventDefault();
    }
    const seen = players.filter(each => each.isOnScreen() || each.wanted || players.length === 1);
    const player = seen.find(each => each.section.contains(event.target)) ?? (seen.includes(current) ? current : seen[0]);
    // Where the layout has no such letter, the key's place counts.
    const key = /^[a-z\d]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace(/^(Key|Digit)/, '');
    // A menu keeps the letters that may choose one of its entries.
    const forMenu = event.target.matches('select') && !['T', 'P'].includes(key);
    if (player && key && !(event.ctrlKey || event.metaKey || event.altKey || event.repeat || forMenu)) {
      if (event.target.matches('select')) {
        event.preventDefault();
      }
      [...player.section.querySelectorAll('button:not([hidden])')]
        .find(each => each.getAttribute('aria-keyshortcuts').split(' ').includes(key))
        ?.click();
    }
  });
})();
