import numpy as np
import pytest
from PIL import Image

import thermolab as tl

from .test_kit import SHOW
from .test_room import assert_plots
from .waiting import assert_becomes

pytestmark = pytest.mark.browser


def test_download_change_upload_and_picture(lab):
    lab.run_cells(SHOW)
    panel = lab.panel()
    panel.set("Transmission", 1.3)
    panel.set("Mean", -4)
    room, wave = tl.examples.room().replace(k=1.3), tl.examples.sinusoid().replace(mean=-4)
    assert_plots(panel, room, wave)
    panel.click("Files")
    case = panel.download("Download case")
    assert tl.load(case) == room
    assert "Interior T_in" in panel.download("Download curves").read_text(encoding="utf-8")
    pixels = np.array(Image.open(panel.download("Save picture")).convert("RGB"), dtype=int)
    top_right = pixels[: len(pixels) // 2, pixels.shape[1] // 2 :]
    assert (np.abs(top_right - [0xD5, 0x5E, 0x00]).sum(axis=2) < 30).sum() > 500  # the interior's curve

    panel.choose("Hall: heat lost, by heater (fig. 7)")
    panel.click("Unpin")
    panel.upload(case, "Upload case")
    panel.root.get_by_text("Opened").wait_for()
    assert_plots(panel, room, wave)
    panel.click("Files")
    assert_becomes(lambda: (panel.reading("Transmission"), panel.reading("Mean")), (1.3, -4))
