"""The commands that work beside the planner, killed and raced. Each ends whole or not at all."""

import signal
from collections import Counter
from functools import partial

from tests.daemon.service import child
from tests.daemon.service.audit import audit
from tests.daemon.service.processes import CONTEXT
from tests.terminal import at

SHIPS = 5
SETTINGS = {"commitments": "live", "lease_s": 60, "outlook_days": 7}
# What pruning must leave as it is.
KEPT = ("commitment_history", "run_history", "committed_plan", "tentative_plan", "unloader_plan")


class Chores:
    def __init__(self, terminal, planners, rng):
        self.terminal, self.planners, self.rng = terminal, planners, rng
        self.files, self.statements, self.done = 0, {}, Counter()

    def commands(self, now):
        """Each time with a new file, whose ships are due long after all the planned days."""
        self.files += 1
        file, moment = self.planners.folder / "line-up.csv", at(now).isoformat()
        rows = (f"F{self.files} N{n},100,{at(now + 9000):%F %R},9\n" for n in range(SHIPS))
        file.write_text("Ship,LOA,ETA,Hours\n" + "".join(rows))
        return {
            "import": ["import", "calls", str(file), "--at", moment],
            "outlook": ["outlook", "--at", moment],
            "prune": ["prune", "--before", f"{at(now + 48):%F}", "--yes"],
            "replan": ["replan", "--at", moment],
        }

    def kill(self, now):
        """After a random statement. One that ends before that is tried again."""
        while True:
            name, command = self.rng.choice(sorted(self.commands(now).items()))
            before = [self.terminal.rows(view) for view in KEPT]
            fault = child.counted_statements
            if name in self.statements:
                # The last statements are those that write.
                number = int(self.statements[name] * self.rng.random() ** 0.5)
                fault = partial(child.death_at_statement, number)
            process = self.planners.start(*command, fault=fault, **SETTINGS)
            code = process.exit_code()
            assert code in (0, -signal.SIGKILL), process.log()
            if name not in self.statements:
                self.statements[name] = process.statements()
            self.terminal.execute("UPDATE claim SET expires_epoch_s = 0 WHERE run_id IS NOT NULL")
            assert name == "replan" or [self.terminal.rows(view) for view in KEPT] == before
            self.check(is_imported=name == "import" and code == 0)
            if code:
                self.done[name] += 1
                return
            self.terminal.replan(now)
            self.terminal.replan(now)

    def race(self, now):
        commands = list(self.commands(now).values()) * 2
        barrier = CONTEXT.Barrier(len(commands))
        racers = [self.planners.start(*it, barrier=barrier, **SETTINGS) for it in commands]
        for racer in racers:
            assert racer.exit_code() == 0, racer.log()
        self.check(is_imported=True)

    def check(self, *, is_imported):
        terminal = self.terminal
        audit(terminal, may_be_pruned=True)
        names = [row.vessel_name for row in terminal.rows("vessel_calls", "vessel_name LIKE 'F%'")]
        by_file = Counter(name.split()[0] for name in names)
        assert len(set(names)) == len(names), "a ship is doubled"
        assert set(by_file.values()) <= {SHIPS}, "a file is half imported"
        assert len(terminal.rows("imported_contents")) == len(by_file)
        assert f"F{self.files}" in by_file or not is_imported
        stays = terminal.rows("outlook")
        assert len({stay.made_at for stay in stays}) <= 1
        for (details,) in (row[1:] for row in terminal.rows("outlook_details")):
            assert stays, "the outlook has lost its ships"
            assert all(f'"{stay.call_id}"' in details for stay in stays)
