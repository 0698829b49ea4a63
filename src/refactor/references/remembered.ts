// A project never changes, so what is worked out about it can be kept.

/** Answers each question once. One that can come round to itself needs `circular`, which it gets by that way. */
export function remembered<Question extends object, Answer>(
  work: (question: Question) => Answer,
  circular?: NoInfer<Answer>,
): (question: Question) => Answer {
  const answers = new WeakMap<Question, Answer | undefined>();
  return (question) => {
    if (!answers.has(question)) answers.set(question, circular).set(question, work(question));
    return answers.get(question) as Answer;
  };
}

/** As `remembered`, for a question that is a thing and a word, and never comes round to itself. */
export function rememberedByWord<Subject extends object, Answer>(
  work: (subject: Subject, word: string) => Answer,
): (subject: Subject, word: string) => Answer {
  const answersOf = remembered<Subject, Map<string, Answer>>(() => new Map());
  return (subject, word) => {
    const answers = answersOf(subject);
    if (!answers.has(word)) answers.set(word, work(subject, word));
    return answers.get(word) as Answer;
  };
}
