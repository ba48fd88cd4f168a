import * as z from 'zod';
import { isGoConstraint } from './go-version.ts';

export const goConstraintSchema = z.string().refine(isGoConstraint, 'expected a Go version such as "1.22" or ">=1.21"');

/** Environment variables for examples. Their names must be valid in a shell. */
export const environmentSchema = z.record(
  z.string().regex(/^[A-Za-z_]\w*$/),
  z.string().refine((value) => !value.includes('\0'), 'expected text without a NUL'),
);

export const modulesSchema = z.array(z.string().regex(/^\w[\w.~/-]*@(v\d[\w.+-]*|latest)$/, 'expected path@version'));
