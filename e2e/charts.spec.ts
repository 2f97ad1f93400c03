import {
  button,
  chart,
  curve,
  drawn,
  enter,
  expect,
  expectAccessible,
  finished,
  openOwn,
  openTab,
  test,
} from './app.ts';
import { firesCsv } from './samples.ts';

const title = 'The series and its breaks';
const yearsInView = (page) =>
  chart(page, title).evaluate(({ layout }) => layout.xaxis.range.map((end) => Number(end.slice(0, 4))));
const expectYears = (page, years) => expect.poll(() => yearsInView(page)).toEqual(years);

test('keys and buttons zoom and pan, the zoom outlasts a new result, and labels follow it', async ({ page }) => {
  await openOwn(page, 'fires.csv', firesCsv, 'koop-potter');
  const plot = chart(page, title);
  const flag = plot.locator('.annotation-text', { hasText: 'Q1 2010' });
  const whole = await yearsInView(page);
  await button(page, `Zoom in: ${title}`).focus();
  await page.keyboard.press('Tab');
  await expect(plot).toBeFocused();
  await expect(page.getByText('Keys: + and − zoom').first()).toBeVisible();
  await page.keyboard.press('+');
  await expectYears(page, [2004, 2014]);
  await expect(flag).toBeVisible();
  await page.keyboard.press('+');
  for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowRight');
  await expectYears(page, [2011, 2016]);
  await expect(flag).toHaveCount(0);
  // A finding brings its break into view for as long as it has the focus.
  await button(page, /show this break on the chart/).focus();
  await expectYears(page, [2007, 2012]);
  await plot.focus();
  await expectYears(page, [2011, 2016]);
  await button(page, `Pan left: ${title}`).click();
  await expectYears(page, [2009, 2014]);
  await expectAccessible(page, '.chart');

  const before = await curve(page, title, 'Break probability');
  await page.getByLabel('Model', { exact: true }).selectOption('auto');
  await expect.poll(() => curve(page, title, 'Break probability')).not.toEqual(before);
  await finished(page);
  await expectYears(page, [2009, 2014]);
  await plot.press('0');
  await expectYears(page, whole);
  await plot.press('+');
  await drawn(page);
  await plot.dblclick({ force: true });
  await expectYears(page, whole);

  await button(page, /^Edit chart/).click();
  await button(page, 'Add a note').click();
  await enter(page, 'Date of note 1', '2018');
  await enter(page, 'Text of note 1', '<b>New</b> %{y}');
  await page.keyboard.press('Escape');
  for (const tab of ['Breaks', 'Regimes', 'Forecast', 'Diagnostics']) {
    await openTab(page, tab);
    await expect(page.locator('.annotation-text', { hasText: '<b>New</b> %{y}' }).first()).toBeVisible();
  }
  // The first row of each regime has no shock.
  const residuals = await curve(page, 'Residuals', 'Residual');
  expect(residuals.flatMap((residual, row) => (residual === null ? row : []))).toEqual([0, 40]);
  await expect(chart(page, 'Are the residuals normal?').locator('.point')).toHaveCount(78);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true });

  test('a pinch zooms, a sideways swipe pans, and an upward swipe scrolls the page', async ({ page, context }) => {
    await openOwn(page, 'fires.csv', firesCsv, 'koop-potter');
    await page.setViewportSize({ width: 390, height: 844 });
    const plot = chart(page, title);
    await expect.poll(() => plot.evaluate(({ layout }) => layout.width)).toBeLessThan(390);
    await plot.evaluate((element) => element.scrollIntoView({ block: 'center' }));
    const y = (await plot.boundingBox()).y + 200;
    const browser = await context.newCDPSession(page);
    /** `fingersAt` gives their places as the gesture goes from 0 to 1. */
    async function touch(fingersAt) {
      for (let step = 0; step <= 6; step++) {
        const touchPoints = fingersAt(step / 6).map(([x, y], id) => ({ x, y, id }));
        await browser.send('Input.dispatchTouchEvent', { type: step ? 'touchMove' : 'touchStart', touchPoints });
      }
      await browser.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
      await drawn(page);
    }
    const scrolled = () => page.evaluate(() => scrollY);
    const top = await scrolled();

    await touch((done) => [-1, 1].map((side) => [210 + side * (25 + 75 * done), y]));
    await expectYears(page, [2007, 2012]);
    await page.touchscreen.tap(150, y);
    await expect(plot.locator('.hoverlayer')).toContainText(/Q\d 200\d/);
    await touch((done) => [[100 + 180 * done, y]]);
    await expectYears(page, [2004, 2009]);
    expect([await scrolled(), await page.evaluate(() => visualViewport.scale)]).toEqual([top, 1]);

    await touch((done) => [[200, y - 150 * done]]);
    await expect.poll(scrolled).toBeGreaterThan(top + 50);
    expect(await yearsInView(page)).toEqual([2004, 2009]);
  });
});
