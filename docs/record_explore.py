"""Record the README's picture from the real app: `python -m docs.record_explore`."""

import io
import time
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from benchmarks.harness import launch_chromium, serving

PICTURE = Path(__file__).with_name("explore.gif")
SPEED = 0.5  # played slowly, to catch more frames
HOLD_MS = 2500


def main() -> None:
    with sync_playwright() as playwright, serving() as server:
        browser = launch_chromium(playwright)
        if browser is None:
            raise SystemExit("Recording needs Chromium.")
        page = browser.new_page(viewport={"width": 1366, "height": 736})
        page.goto(server.url)
        page.locator("[data-ready]").wait_for()
        page.get_by_label("Speed").select_option(str(SPEED))
        play = page.get_by_role("button", name="Play", exact=True)
        play.click()
        shots, times, ended = [], [], False
        while not ended:
            ended = play.is_visible()
            shots.append(page.screenshot())
            times.append(time.perf_counter())
            page.wait_for_timeout(150)
    frames = [Image.open(io.BytesIO(shot)).convert("RGB") for shot in shots]
    # One palette for all frames, so that what stands still is stored once.
    palette = frames[len(frames) // 8].quantize(255, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    frame_ms = round(1000 * SPEED * (times[-1] - times[0]) / len(rest))
    first.save(
        PICTURE, save_all=True, append_images=rest, duration=[frame_ms] * len(rest) + [HOLD_MS], loop=0
    )


if __name__ == "__main__":
    main()
