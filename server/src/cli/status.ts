/** How a command ends. */
export const EXIT = { fine: 0, programErrors: 1, wrongCall: 2, runFailure: 3 } as const;

export class UsageError extends Error {}
