"""Steps of a JVM that takes turns with other processes."""

import subprocess
import sys

ROUNDS = 12


class Side:
    """A JVM that trains one round whenever it is told to."""

    def __init__(self, command: list[str]) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True)

    def listen(self) -> str:
        assert self.process.stdout
        return self.process.stdout.readline() or sys.exit(self.process.communicate()[1])

    def take_turn(self) -> str:
        print(file=self.process.stdin, flush=True)
        return self.listen()

    def finish(self) -> list[float]:
        numbers = [float(word) for word in self.take_turn().split()]
        self.process.communicate()
        return numbers
