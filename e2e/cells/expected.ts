/** What the cases of the app in this folder have to come to. */
export const EXPECTED = {
  field: '/field/1',
  method: '/method/5',
  restEndpoint: '/plain/3',
  otherOrder: '/order',
  listed: '/listed',
  useClass: '/listed',
  constructorInjection: '/constructor?by=injected',
  calledInConstructor: '/early?by=injected',
  inherited: '/field/2',
  subclass: '/OWN',
  noClassDecorator: '/bare?by=injected',
  plainNew: '/listed',
  onComponent: '/component',
  retryPastMock: '/flaky after 2 attempts',
  refresh: 'Bearer new',
  busyWhileWaiting: true,
  aspects:
    'class make, own make, class size, own size, admin, class close, class count, own count, woven, selected, class plain, reader, selected, class load, own load',
  devtools: 'from the console',
};
