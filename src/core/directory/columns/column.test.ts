import { expect, test } from 'vitest';
import { directoryOf, names } from '../../testing/directories';

test('a column gives the same holders once it has been searched often', async () => {
  const rooms = Array.from({ length: 200 }, (_, room) => room);
  const entries = rooms.map((room) => [
    `CN=${room}`,
    `roomNumber: r${room}|roomNumber: r${room + 1}|roomNumber: hall`,
  ]);
  const directory = await directoryOf(Object.fromEntries(entries));
  for (const room of rooms.slice(1))
    expect(names(directory, `(roomNumber=r${room})`)).toEqual([`${room - 1}`, `${room}`].sort());
  expect(names(directory, '(roomNumber=hall)')).toHaveLength(rooms.length);
});

test("each entry's values are read, wherever its record lies and however many it has", async () => {
  const roomsOf = (person: number) =>
    Array.from({ length: person % 7 === 3 ? 40 : person % 3 }, (_, at) => `r${person}-${at}`);
  const people = Array.from({ length: 100 }, (_, person) => person);
  const lines = (person: number) =>
    ['sn: x', ...roomsOf(person).map((room) => `roomNumber: ${room}`)].join('|');
  const directory = await directoryOf(
    Object.fromEntries(people.map((person) => [`CN=${person}`, lines(person)])),
  );
  for (const person of people.toReversed())
    expect(directory.read(directory.tree.find(`CN=${person},DC=x`), 'roomNumber').values).toEqual(
      roomsOf(person),
    );
});
