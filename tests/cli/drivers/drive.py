"""Plays the system for controller.py, as controllers_test.cpp describes."""

import sys

from controller import Controller

words = iter(open("world", encoding="utf-8").read().split())
steps, payoffs, vertices = (int(next(words)) for _ in range(3))


def text():
    word = next(words)
    return None if word == "-" else bytes.fromhex(word[1:]).decode()


def outcome():
    return int(next(words)), int(next(words)), float(next(words)), [float(next(words)) for _ in range(payoffs)]


ids, choices = [], []
for _ in range(vertices):
    ids.append(text())
    choices.append({text(): [outcome() for _ in range(int(next(words)))] for _ in range(int(next(words)))})

controller = Controller(seed=5)
vertex, pay, chance, taken = ids.index(controller.start), None, 1, []
for _ in range(steps):
    chance = chance * 48271 % 2147483647
    rest = chance / 2147483647
    for number, to, p, paid in choices[vertex][controller.act(ids[vertex], pay)]:
        rest -= p
        if rest < 0:
            break
    vertex, pay = to, paid
    taken.append(number)
print(*taken)

try:
    controller.act("no such vertex", pay)
except ValueError as error:
    sys.exit(0 if "no such vertex" in str(error) else 1)
sys.exit(1)
