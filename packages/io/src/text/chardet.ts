// It is CommonJS, and a bundler drops its named exports when it is the target of `import()`.
export { analyse } from 'chardet';
