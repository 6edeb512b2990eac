from pathlib import Path

import openpyxl
import pytest

from tests.daemon.files.samples import CASES, save
from tests.test_manual import follow


@pytest.mark.parametrize("backend", ["sqlite"])
def test_the_guides_commands_work(terminal, cli, monkeypatch):
    save("name,length_m\nmain,640\n", "quays.csv")
    save("Ship,LOA\nBORA,229\n", "ships.csv")
    save("Ship,ETA\nBORA,2026-03-14 08:00\nCORA,2026-03-15 08:00\n", "today.csv")
    save((CASES / "tide-no-unit.csv").read_bytes(), "tides.txt")
    rows = "IN;190;2026-03-14 08:00;?;212\nOUT;190;2026-03-14;?;114"
    save(f"Navio;LOA;Pilot station;Tonnage;Berço\n{rows}", "lineup.csv")
    save("선명,전장,입항예정,상태\n한라,150,2026-03-14 08:00,접안".encode("cp949"), "busan.csv")
    workbook = openpyxl.Workbook()
    workbook.active.append(["Vessel", "LOA", "ETA"])
    workbook.active.append(["ALBA", 180, "2026-03-14 08:00"])
    workbook.save("lineup.xlsx")
    follow("docs/importing.md", terminal.url, cli, monkeypatch)
    calls = {row.vessel_name: (row.loa_m, row.cancelled) for row in terminal.rows("vessel_calls")}
    assert calls.pop("한라") == (150, 0)
    assert calls == {"ALBA": (180, 1), "BORA": (229, 0), "CORA": (200, 0), "IN": (190, 0)}
    assert all(Path(name).exists() for name in ("plan.xlsx", "march.csv"))
