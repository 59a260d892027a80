import { type Endpoint, expose } from 'comlink';
import { fittingServices } from './fitting';
import { jobServices } from '../jobs/host';
import { lazy } from './lazy';
import { opriskServices } from './oprisk';
import { workbookServices } from './workbook';

/** What every worker offers. Arguments and results cross threads, so they are plain data. */
export const services = {
  /** Offers the same services on a further port, by which workers talk to one another. */
  connect(port: Endpoint): void {
    expose(services, port);
  },
  invoke: lazy(async () => (await import('../../functions/load-and-invoke')).loadAndInvoke),
  outlineOf: lazy(async () => (await import('../registry')).outlineOf),
  readRegister: lazy(async () => (await import('../../cells/register/register')).readRegister),
  readRegisterTable: lazy(async () => (await import('../../cells/register/register')).readRegisterTable),
  readLossTable: lazy(async () => (await import('../../cells/catastrophe/loss-table')).readLossTable),
  readCreditModels: lazy(async () => (await import('../../cells/credit/run')).readCreditModels),
  copulaText: lazy(async () => (await import('../../cells/dependence/copula')).copulaText),
  studyModel: lazy(async () => (await import('../model-study')).studyModel),
  ...jobServices,
  ...fittingServices,
  ...opriskServices,
  ...workbookServices,
};

export type Services = typeof services;
