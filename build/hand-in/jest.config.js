module.exports = { preset: 'ts-jest', roots: ['test'] }
