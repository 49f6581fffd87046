/** Records the preview as it follows an edit. Each frame waits for what it shows, and has a fixed duration. */
import { encode } from 'modern-gif';
import { PNG } from 'pngjs';
import { lineWith, openQuickFix, QUIET_TYPING } from './editor.mjs';

const UDL = `namespace shop {};

dictionary LineItem {
    string product_name;
};

interface Basket {
    u64 check_out(LineItem item);
};
`;

const WINDOW = { width: 1000, height: 380 };
const COLOURS = 127;
const DURATIONS_MS = { key: 90, glance: 700, read: 1800, end: 3500 };
/** For colours and lenses, which arrive after the text and have no state to wait for. */
const SETTLING_MS = 2500;

export const ANIMATION_WORKSPACE = {
  files: { 'shop.udl': UDL },
  open: 'shop.udl',
  settings: {
    ...QUIET_TYPING,
    'breadcrumbs.enabled': false,
    'editor.cursorBlinking': 'solid',
    'editor.glyphMargin': false,
    'editor.lineNumbers': 'off',
    'editor.minimap.enabled': false,
    'editor.parameterHints.enabled': false,
    'editor.scrollBeyondLastLine': false,
    'editor.stickyScroll.enabled': false,
    'workbench.activityBar.location': 'hidden',
    'workbench.statusBar.visible': false,
  },
};

class Recording {
  frames = [];

  constructor(page) {
    this.page = page;
  }

  async addFrame(duration) {
    if (duration !== 'key') await this.page.waitForTimeout(SETTLING_MS);
    const picture = await this.page.locator('.part.editor').screenshot({ caret: 'initial' });
    const { width, height, data } = PNG.sync.read(picture);
    this.frames.push({ width, height, data, delay: DURATIONS_MS[duration] });
  }

  async type(text) {
    for (const key of text) {
      await this.page.keyboard.type(key);
      await this.addFrame('key');
    }
  }

  async toGif() {
    const [{ width, height }] = this.frames;
    return Buffer.from(await encode({ width, height, frames: this.frames, maxColors: COLOURS }));
  }
}

/** Resolves to the bytes of a GIF. */
export async function recordAnimation({ page, command, goTo }) {
  const recording = new Recording(page);
  const previewShows = text => lineWith(page, 'right', text).waitFor();

  await page.setViewportSize(WINDOW);
  await command('View: Close Primary Side Bar');
  await command('UDL: Preview Bindings');
  await previewShows('var productName');
  await page.locator('.codelens-decoration').first().waitFor();
  await page.mouse.move(0, 0);
  await goTo(4, 25);
  await recording.addFrame('read');

  await page.keyboard.press('Enter');
  await recording.type('u');
  await previewShows('STALE');
  await recording.type('int32 quantity = 1;');
  await recording.addFrame('glance');

  await goTo(5, 7);
  await openQuickFix(page, /Change to .?u32/);
  await recording.addFrame('read');
  await page.keyboard.press('Enter');
  await previewShows('var quantity: UInt = 1u');
  await recording.addFrame('read');

  await goTo(9, 5);
  await recording.addFrame('glance');
  await recording.type('[Async] ');
  await previewShows('suspend fun checkOut');
  await recording.addFrame('end');
  return recording.toGif();
}
