import { serveJobs } from '../core/threads.ts';
import { jobs } from './jobs.ts';

serveJobs(jobs);
