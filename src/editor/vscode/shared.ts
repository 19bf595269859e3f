/** Other languages use these extensions too, so svm takes such a file only if nothing else has. */
export const SHARED_EXTENSIONS: ReadonlyArray<string> = ['.asm', '.hack', '.vm', '.tst']

/** The setting that says which of them it may take. */
export const SHARED_SETTING = 'svm.sharedExtensions'
