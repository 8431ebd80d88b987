import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED, settingsWith } from "../support/library.mjs";

const { Badge, Hosts, Mailboxes, InboxPollRules, QuietHours, InboxFilters } = Gangway;

const settings = settingsWith();
const names = (text, host, name) =>
  InboxFilters.parsePatterns(text, settings).some((one) =>
    InboxFilters.matchesRepository(one, host, name),
  );

test("a repository is named however it was typed or pasted", () => {
  const spellings = [
    "acme/widgets",
    "  ACME/Widgets/ ,",
    '"acme/widgets.git"',
    "other/one; acme/widgets\nother/two",
    "acme/*",
    "@acme",
    "github.com/acme/*",
    "https://github.com/acme",
    "https://www.github.com/acme/widgets/pull/3?w=1",
    "git@github.com:acme/widgets.git",
  ];
  for (const text of spellings) {
    assert.equal(InboxFilters.problemWithPatterns(text, settings), null, text);
    assert.equal(names(text, "github.com", "Acme/widgets"), true, text);
    assert.equal(names(text, "github.com", "acme-labs/widgets"), false, text);
  }
});

test("an address names one host, and a group covers its subgroups", () => {
  assert.equal(names("https://github.com/acme/widgets", "gitlab.com", "acme/widgets"), false);
  assert.equal(names("acme/widgets", "gitlab.com", "acme/widgets"), true);
  assert.equal(names("acme/widgets", "github.com", "acme/widgets-old"), false);
  assert.equal(names("gitlab.com/acme/tools/*", "gitlab.com", "acme/tools/cli/api"), true);
});

test("an entry that names nothing is quoted, and a huge list is refused", () => {
  for (const entry of ["*", "acme/wid*", "https://example.com/a/b"]) {
    assert.ok(InboxFilters.problemWithPatterns(`a/b ${entry}`, settings).startsWith(`“${entry}”`));
  }
  assert.match(InboxFilters.problemWithPatterns("a/b ".repeat(1001), settings), /over 4,000/);
});

test("GitLab's actions are filtered as GitHub's reasons, and unknown kinds as other", () => {
  const threads = [
    { id: "1", reason: "directly_addressed", type: "Issue" },
    { id: "2", reason: "assigned", type: "MergeRequest" },
    { id: "3", reason: "novel", type: "Novel" },
  ].map((thread) => ({ ...thread, repository: "a/b", updatedAt: 1 }));
  const shownWith = (values) =>
    Mailboxes.filtered(Hosts.GITLAB, { ...Mailboxes.EMPTY, threads }, settingsWith(values))
      .shown.map(({ id }) => id)
      .join();
  assert.equal(shownWith({ inboxHiddenReasons: ["mention", "other"] }), "2");
  assert.equal(shownWith({ inboxHiddenTypes: ["pull-request", "other"] }), "1");
});

test("threads that aren't kept count only while no filter is set", () => {
  const mailbox = { ...Mailboxes.EMPTY, unlisted: 234 };
  const countWith = (values) =>
    Mailboxes.filtered(Hosts.GITHUB, mailbox, settingsWith(values)).count;
  assert.deepEqual([countWith({}), countWith({ inboxParticipating: true })], [234, 0]);
});

test("quiet hours may cross midnight", () => {
  const quietAt = (inboxQuietFrom, inboxQuietUntil, times) =>
    times.filter((time) =>
      QuietHours.include(
        new Date(`2026-03-01T${time}`),
        settingsWith({ inboxQuietHours: true, inboxQuietFrom, inboxQuietUntil }),
      ),
    );
  const times = ["00:00", "07:59", "08:00", "12:30", "21:59", "22:00"];
  assert.deepEqual(quietAt("22:00", "08:00", times), ["00:00", "07:59", "22:00"]);
  assert.deepEqual(quietAt("08:00", "22:00", times), ["08:00", "12:30", "21:59"]);
  assert.deepEqual(quietAt("08:00", "08:00", times), times);
  assert.equal(QuietHours.include(new Date("2026-03-01T23:00"), settings), false);
});

test("no poll is due sooner after an answer than the host allows", () => {
  const failure = fc.option(
    fc.record({
      kind: fc.constantFrom("offline", "server", "rate-limited", "bad-token"),
      until: fc.option(fc.nat(), { nil: undefined }),
    }),
    { nil: undefined },
  );
  const holds = (answeredAt, later, hostIntervalMs, failed, minutes) => {
    const attemptedAt = answeredAt + (failed ? later : 0);
    const times = { answeredAt, attemptedAt, hostIntervalMs };
    const mailbox = { ...times, failure: failed, failuresInARow: 1 };
    return InboxPollRules.dueAt(mailbox, minutes, attemptedAt) >= answeredAt + hostIntervalMs;
  };
  const minutes = fc.constantFrom(1, 5, 60);
  fc.assert(fc.property(fc.nat(), fc.nat(1e6), fc.nat(1e7), failure, minutes, holds), SEEDED);
});

test("failures back off to a quarter of an hour, and a rate limit delays the next poll until it ends", () => {
  const minutesAfter = (failure, failuresInARow) =>
    InboxPollRules.dueAt({ ...Mailboxes.EMPTY, failure, failuresInARow }, 1, 0) / 60_000;
  const waits = [1, 2, 3, 4, 5, 2000].map((count) => minutesAfter({ kind: "server" }, count));
  assert.deepEqual(waits, [1, 2, 4, 8, 15, 15]);
  assert.equal(minutesAfter({ kind: "rate-limited", until: 40 * 60_000 }, 1), 40);
});

test("a clock that was set back doesn't stop polling", () => {
  assert.equal(InboxPollRules.dueAt({ ...Mailboxes.EMPTY, attemptedAt: 9e9 }, 1, 5000), 5000);
});

test("the badge fits four characters, and needing to sign in takes priority over being offline", () => {
  const slice = (count, kind) => ({
    account: { ...Hosts.GITHUB, login: "octocat" },
    failure: kind && { kind },
    count,
  });
  const textOf = (...inboxes) => Badge.of(inboxes).text;
  assert.deepEqual(
    [textOf(), textOf(slice(9999)), textOf(slice(12_345)), textOf(slice(1234, "offline"))],
    ["", "9999", "12k", "1k?"],
  );
  assert.equal(textOf(slice(2, "offline"), slice(3, "bad-token")), "5!");
});

test("the badge's tooltip names each user who has a problem, and repeats no line", () => {
  const accounts = [
    { ...Hosts.GITHUB, login: "octocat" },
    { ...Hosts.GITHUB, login: "mona" },
    { ...Hosts.GITHUB, login: "mona" },
    { ...Hosts.GITLAB, login: "tanuki" },
  ];
  const linesAfter = (errorOn) => {
    const counts = accounts.map((account) => ({
      account,
      count: 1,
      failure: errorOn(account.host).info,
    }));
    return Badge.of(counts).title.split("\n");
  };
  assert.deepEqual(linesAfter(Gangway.Failures.offline), [
    "Gangway: 4 unread",
    "Offline: can't update the count for octocat on github.com, mona on github.com and tanuki on gitlab.com",
  ]);
  const lines = linesAfter((host) => Gangway.Failures.server(host, 502)).slice(1);
  assert.deepEqual(
    lines.map((line) => /^\S+/.exec(line)[0]),
    ["octocat", "mona", "gitlab.com"],
  );
});
