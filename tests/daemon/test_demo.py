from pathlib import Path


def test_the_demo_tells_its_story_and_writes_a_chart(cli):
    result = cli("demo", "--folder", "a%20b")
    assert result.code == 0
    assert "What it cost" in result.out
    assert "Ocean Crucible" in Path("a%20b/chart.html").read_text("utf-8")
    assert cli("--config", "a%20b/demo.toml", "explain", "D12").code == 0
