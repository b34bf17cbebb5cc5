// Plays each pair of excerpts. Both sides always run together, and a switch only changes their
// gains, so it has no gap and keeps the position.
(() => {
  'use strict';
  const FADE_SECONDS = 0.01;
  // A trial has a fixed length, as stopping after a lucky streak would make its chance untrue.
  const ROUNDS = 16;
  const GAINS = { before: [1, 0], after: [0, 1], difference: [-1, 1] };
  const button = (action, label, key) =>
    `<button type="button" data-action="${action}" aria-keyshortcuts="${key}">` +
    `<span>${label}</span><kbd>${key}</kbd></button>`;
  const CONTROLS =
    `<div class="buttons">${button('play', 'Play', 'P')}${button('before', 'Before', 'A')}` +
    `${button('after', 'After', 'B')}${button('difference', 'Difference', 'D')}${button('x', 'X', 'X')}</div>` +
    '<input type="range" aria-label="Position" min="0" max="1" step="0.01" value="0">' +
    `<div class="buttons">${button('trial', '', 'T')}${button('is-before', 'X is before', '1')}` +
    `${button('is-after', 'X is after', '2')}</div><p role="status"></p>`;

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
      this.heard = 'before';
      this.offset = 0;
      this.voices = [];
      section.querySelectorAll('.plain').forEach(plain => (plain.hidden = true));
      section.insertAdjacentHTML('beforeend', CONTROLS);
      this.slider = section.querySelector('input');
      this.status = section.querySelector('[role=status]');
      this.slider.oninput = () => this.seek(Number(this.slider.value));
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

    gains() {
      return GAINS[this.heard === 'x' ? this.trial.x : this.heard];
    }

    async start() {
      this.wanted = true;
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
          this.fadeTo(this.gains(), this.since);
        }
      } catch (error) {
        this.wanted = false;
        this.status.textContent = `This browser cannot play the excerpt: ${error.message}`;
      }
      this.show();
    }

    fadeTo(gains, when = context.currentTime) {
      this.voices.forEach(({ volume }, side) => volume.gain.setTargetAtTime(gains[side], when, FADE_SECONDS / 4));
    }

    stop() {
      this.offset = this.position();
      this.wanted = false;
      if (this.voices.length) {
        this.fadeTo([0, 0], Math.max(this.since, context.currentTime));
      }
      this.voices.splice(0).forEach(({ source }) => source.stop(context.currentTime + 5 * FADE_SECONDS));
      this.show();
    }

    seek(share) {
      const playing = this.wanted;
      this.stop();
      this.offset = share % 1;
      if (playing) {
        this.start();
      }
    }

    hear(side) {
      this.heard = side;
      this.start();
      this.fadeTo(this.gains());
    }

    // The sound pauses between rounds, or a change of X could be heard as such.
    nextRound() {
      this.stop();
      const trial = this.trial;
      trial.x = crypto.getRandomValues(new Uint8Array(1))[0] & 1 ? 'after' : 'before';
      this.heard = 'x';
      this.status.textContent = `Round ${trial.answers + 1} of ${ROUNDS}. X is one of the two: which?`;
      setTimeout(() => current === this && this.trial === trial && this.start(), 300);
    }

    answer(side) {
      this.trial.right += side === this.trial.x ? 1 : 0;
      if (++this.trial.answers < ROUNDS) {
        this.nextRound();
      } else {
        this.endTrial();
      }
    }

    endTrial() {
      const { right, answers } = this.trial;
      const percent = 100 * chance(right, answers);
      this.stop();
      this.trial = undefined;
      this.heard = 'before';
      this.status.textContent = !answers ? '' :
        `${right} of ${answers} right. The chance of at least that by guessing is ${Number(percent.toPrecision(3))}%. ` +
        (answers < ROUNDS ? 'The trial was ended early, so that proves little.' :
          percent < 5 ? 'You can hear a difference.' : 'That does not show a difference.');
    }

    act(action) {
      if (current !== this) {
        current.stop();
        // Decoded audio is large, so only one pair is held.
        current.buffers = undefined;
        current = this;
      }
      if (action === 'play') {
        this.wanted ? this.stop() : this.start();
      } else if (action === 'trial' && this.trial) {
        this.endTrial();
      } else if (action === 'trial') {
        this.trial = { right: 0, answers: 0 };
        this.nextRound();
      } else if (action.startsWith('is-')) {
        this.answer(action.slice(3));
      } else {
        this.hear(action);
      }
      const focused = document.activeElement;
      this.show();
      if (focused.hidden) {
        this.control('trial').focus();
      }
    }

    show() {
      const label = (action, text) => (this.control(action).firstChild.textContent = text);
      label('play', this.wanted ? 'Pause' : 'Play');
      label('trial', this.trial ? 'End trial' : 'Start a blind ABX trial');
      for (const side of [...Object.keys(GAINS), 'x']) {
        this.control(side).setAttribute('aria-pressed', this.heard === side);
      }
      ['x', 'is-before', 'is-after'].forEach(action => (this.control(action).hidden = !this.trial));
      this.control('difference').hidden = Boolean(this.trial);
    }
  }

  const players = [...document.querySelectorAll('.listen')].map(section => new Player(section));
  current = players[0];
  setInterval(() => current?.voices.length && (current.slider.value = current.position()), 50);

  // A key goes to the pair that has the focus, or else to the one that was used last.
  document.addEventListener('keydown', event => {
    const player = players.find(each => each.section.contains(event.target)) ?? current;
    if (player && !(event.ctrlKey || event.metaKey || event.altKey || event.repeat)) {
      [...player.section.querySelectorAll('button:not([hidden])')]
        .find(each => each.getAttribute('aria-keyshortcuts') === event.key.toUpperCase())
        ?.click();
    }
  });
})();
